// Compiled files as plain data. What was written is not stored, since it is read anyway to see that it is unchanged.
import type { LogicModule } from '@minac/ir'
import { logicModuleOf, replacementsFor, ScriptSource } from '@minac/project'
import type { Compiled, Environment, Location, ModuleFacts, ScriptCode, View } from '@minac/project'
import { hasErrors, openSource, SourceFile, type Content, type Diagnostic, type Position } from '@minac/source'
import type { Codec } from './stored-steps'

type StoredPlace = [offset: number, origin: string, line: number, column: number]

interface StoredView {
  diagnostics: Diagnostic[]
  view: Omit<View, 'source'>
  /** For text that a tool such as Less made: the places that linking may report a fault at. */
  derived?: { text: string; places: StoredPlace[] }
}

interface StoredLogic {
  diagnostics: Diagnostic[]
  compiled: ScriptCode
  facts: ModuleFacts
  /** What was put in place of its global names. */
  replaced: string
}

class DerivedSource extends SourceFile {
  private readonly inputs = new Map<string, SourceFile>()

  constructor(
    { path, origin }: Location,
    text: string,
    private readonly places: StoredPlace[],
    private readonly read: (file: string) => Content | undefined,
  ) {
    super(path, text, origin)
  }

  override placeAt(offset: number): Position & { source: SourceFile } {
    const [, origin, line, column] = this.places.find(([other]) => other === offset) ?? [0, this.origin, 1, 1]
    if (!this.inputs.has(origin)) this.inputs.set(origin, openSource(origin, origin, this.read(origin) ?? '').source)
    return { source: this.inputs.get(origin)!, line, column }
  }
}

function placesOf({ source, references, survey }: View): StoredPlace[] {
  const offsets = [...references, ...(survey?.assets ?? [])].flatMap(({ start, end }) => [start, end])
  return offsets.map((offset) => {
    const place = source.placeAt(offset)
    return [offset, place.source.origin, place.line, place.column]
  })
}

export function viewCodec<V extends View>(location: Location, withSourceMap: boolean): Codec<Compiled<V>> {
  return {
    store({ result, diagnostics }): StoredView | undefined {
      const { source, ...view } = result
      if (source.constructor === SourceFile) return hasErrors(diagnostics) ? undefined : { view, diagnostics }
      // These need every place of the text.
      if (withSourceMap || source.text.includes('minac-ignore')) return undefined
      return { view, diagnostics, derived: { text: source.text, places: placesOf(result) } }
    },
    restore(data, read) {
      const { view, diagnostics, derived } = data as StoredView
      const { path, origin } = location
      const source = derived
        ? new DerivedSource(location, derived.text, derived.places, read)
        : openSource(path, origin, read(origin)).source
      return { result: { ...view, source } as V, diagnostics }
    },
  }
}

export function logicCodec({ path, origin, text }: Location, environment: Environment): Codec<Compiled<LogicModule>> {
  const replacedIn = (input: SourceFile): string => JSON.stringify(replacementsFor(input.text, environment))
  return {
    store({ result: { source, mappedOffsets, strings, ...facts }, diagnostics }): StoredLogic | undefined {
      // Where conditions have cut the input, the file alone does not give its places.
      if (!(source instanceof ScriptSource) || source.input.constructor !== SourceFile) return undefined
      if (hasErrors(diagnostics)) return undefined
      return { compiled: source.compiled, facts, diagnostics, replaced: replacedIn(source.input) }
    },
    restore(data, read) {
      const { compiled, facts, diagnostics, replaced } = data as StoredLogic
      const input = openSource(path, origin, text ?? read(origin)).source
      if (replaced !== replacedIn(input)) return undefined
      return { result: logicModuleOf(new ScriptSource(input, compiled), facts), diagnostics }
    },
  }
}
