import {
  decodedMappings,
  LEAST_UPPER_BOUND,
  originalPositionFor,
  TraceMap,
  type SourceMapInput,
} from '@jridgewell/trace-mapping'
import { lazy, SourceFile, type Position } from '@minac/source'

/** Text that a tool made from other files. Its places lead back to those, through the tool's source map. */
export class GeneratedSource extends SourceFile {
  private readonly trace = lazy(() => new TraceMap(typeof this.map === 'function' ? this.map() : this.map))

  /** `inputOf` gives the file for a name in the map. The map is read only if a place is asked for. */
  constructor(
    readonly input: SourceFile,
    text: string,
    private readonly map: SourceMapInput | (() => SourceMapInput),
    private readonly inputOf: (name: string) => SourceFile | undefined = () => input,
  ) {
    super(input.path, text, input.origin)
  }

  override placeAt(offset: number): Position & { source: SourceFile } {
    const { line, column } = this.positionAt(offset)
    const trace = this.trace()
    const before = originalPositionFor(trace, { line, column: column - 1 })
    const found =
      before.source === null
        ? originalPositionFor(trace, { line, column: column - 1, bias: LEAST_UPPER_BOUND })
        : before
    if (found.source === null) return this.input.placeAt(0)
    // The tool's input may itself be made from what was written.
    const input = this.inputOf(found.source) ?? this.input
    return input.placeAt(input.offsetAt({ line: found.line, column: found.column + 1 }))
  }

  mappedOffsets(): number[] {
    return decodedMappings(this.trace()).flatMap((segments, index) =>
      segments.map(([column]) => this.offsetAt({ line: index + 1, column: column + 1 })),
    )
  }
}
