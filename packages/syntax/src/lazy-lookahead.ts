import { LLkLookaheadStrategy, type BaseParser, type ILookaheadStrategy, type IOrAlt } from 'chevrotain'

type Alternation = Parameters<ILookaheadStrategy['buildLookaheadForAlternation']>[0]
type Optional = Parameters<ILookaheadStrategy['buildLookaheadForOptional']>[0]
type Decide<Result> = (this: BaseParser, alternatives?: IOrAlt<unknown>[]) => Result

function builtOnFirstUse<Result>(build: () => Decide<Result>): Decide<Result> {
  let decide: Decide<Result> | undefined
  return function (alternatives) {
    decide ??= build()
    return decide.call(this, alternatives)
  }
}

/** Works out each of a grammar's decisions when it is first met. A small file meets few of them. */
export class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(options: Alternation): Decide<number | undefined> {
    return builtOnFirstUse(() => super.buildLookaheadForAlternation(options))
  }

  override buildLookaheadForOptional(options: Optional): Decide<boolean> {
    return builtOnFirstUse(() => super.buildLookaheadForOptional(options))
  }
}
