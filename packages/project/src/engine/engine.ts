// The one place where work is reused. A step is a remembered function of its inputs, of the facts that it read, and
// of the steps that it asked. It runs again only when one of those differs.
import { isDeepStrictEqual } from 'node:util'
import type { Host } from '../files/host'
import type { Fact, RecordingHost } from './recording-host'

export interface Question<Result> {
  key: string
  /** Compared one by one, by identity. `make` may use nothing else, apart from what it gets through its step. */
  inputs: readonly unknown[]
  make(step: Step): Result
}

/** What one step got from another. */
interface Use {
  question: Question<unknown>
  result: unknown
  /** `result`, once it has settled. It is kept where only its interface counts. */
  value?: unknown
  interfaceOf?(value: unknown): unknown
}

/** A result's interface, and a way to all of it. A step that calls `whole` as it runs then depends on all of it. */
export type Interfaced<Interface, Whole> = Interface & { whole(): Whole }

export type Memo = Step['get']

function isSameList(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index])
}

export class Step {
  readonly facts = new Set<Fact>()
  /** Set by a step that depends on what no host can see. It then runs once in every run. */
  isVolatile = false
  private readonly uses: Use[] = []
  private result: unknown
  private isRunning = true
  private checkedIn: number

  constructor(
    private readonly engine: Engine,
    private readonly inputs: readonly unknown[] = [],
  ) {
    this.checkedIn = engine.run
  }

  /** What is read through it counts for this step, also after the step has given its result. */
  get host(): Host {
    return this.engine.host.traced(this.facts)
  }

  get isCurrent(): boolean {
    return this.checkedIn === this.engine.run
  }

  get<Result>(key: string, inputs: readonly unknown[], make: (step: Step) => Result): Result {
    return this.ask({ key, inputs, make })
  }

  /** `get`, with keys that cannot clash with those of another `name`. */
  section(name: string): Memo {
    return (key, inputs, make) => this.get(`${name} ${key}`, inputs, make)
  }

  ask<Result>(question: Question<Result>): Result {
    const result = this.answer(question)
    this.uses.push({ question, result })
    return result
  }

  /** Early cut-off: a new result with an equal interface does not run this step again, if `getByInterfaces` made it. */
  async askInterface<Whole, Interface extends object>(
    question: Question<Whole | Promise<Whole>>,
    interfaceOf: (whole: Whole) => Interface,
  ): Promise<Interfaced<Interface, Whole>> {
    const use: Use = { question, result: this.answer(question), interfaceOf }
    this.uses.push(use)
    use.value = await use.result
    const whole = (): Whole => {
      if (this.isRunning) use.interfaceOf = undefined
      return use.value as Whole
    }
    return Object.assign(interfaceOf(use.value as Whole), { whole })
  }

  /** As `get`, for a step that asks for interfaces. To compare one, its result must be waited for. */
  async getByInterfaces<Result>(
    key: string,
    inputs: readonly unknown[],
    make: (step: Step) => Promise<Result>,
  ): Promise<Result> {
    const { steps } = this.engine
    const known = steps.get(key)
    if (known?.hasSameGround(inputs) && (await known.hasSameInterfaces())) {
      known.checkedIn = this.engine.run
      return known.result as Result
    }
    steps.delete(key)
    const step = new Step(this.engine, inputs)
    step.result = await make(step)
    step.isRunning = false
    steps.set(key, step)
    return step.result as Result
  }

  /** The keys of the steps of which this one has seen more than the interface. */
  get seenWhole(): string[] {
    return this.uses.flatMap(({ question, interfaceOf }) => (interfaceOf ? [] : question.key))
  }

  private answer<Result>({ key, inputs, make }: Question<Result>): Result {
    let step = this.engine.steps.get(key)
    const holds = step?.isCurrent ? isSameList(step.inputs, inputs) : step?.hasSameGround(inputs) && step.hasSameUses()
    if (!step || !holds) {
      step = new Step(this.engine, inputs)
      step.result = make(step)
      this.engine.steps.set(key, step)
    }
    step.checkedIn = this.engine.run
    return step.result as Result
  }

  private hasSameGround(inputs: readonly unknown[]): boolean {
    return !this.isVolatile && isSameList(this.inputs, inputs) && this.engine.host.reuse(this.facts)
  }

  /** In the order of asking, and no further than the first difference: a later question may rest on an earlier answer. */
  private hasSameUses(): boolean {
    return this.uses.every(({ question, result }) => this.answer(question) === result)
  }

  private async hasSameInterfaces(): Promise<boolean> {
    for (const use of this.uses) {
      const result = this.answer(use.question)
      if (result === use.result) continue
      if (!use.interfaceOf) return false
      const value = await result
      if (!isDeepStrictEqual(use.interfaceOf(value), use.interfaceOf(use.value))) return false
      Object.assign(use, { result, value })
    }
    return true
  }
}

export class Engine {
  readonly steps = new Map<string, Step>()
  run = 0

  constructor(public host: RecordingHost) {}

  /** Gives the step from which a run asks for its last steps. */
  startRun(): Step {
    this.run++
    return new Step(this)
  }

  /** The files that just one step has read, where no other step has seen more of its result than the interface. */
  knownByInterface(): Set<string> {
    const seenWhole = new Set([...this.steps.values()].flatMap((step) => step.seenWhole))
    const isKnown = new Map<string, boolean>()
    for (const [key, { facts }] of this.steps) {
      for (const { kind, path } of facts)
        if (kind === 'content') isKnown.set(path, !isKnown.has(path) && !seenWhole.has(key))
    }
    return new Set([...isKnown.keys()].filter((path) => isKnown.get(path)))
  }

  /** Lets go of what the run had no use for. Only a run that got to its end can tell what that is. */
  dropUnused(): void {
    for (const [key, step] of this.steps) if (!step.isCurrent) this.steps.delete(key)
    this.host.dropUnused()
  }
}
