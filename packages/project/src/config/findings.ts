// Collects the faults of config files, so that one slip gives one message.
import { addToList, diagnosticAt, LIMITS, levelOf, type Diagnostic, type Position } from '@minac/source'
import type { JsonReader, Project } from '../project'
import { JsonNode } from './json'

function placeKeyOf({ file, start, end }: Diagnostic): string {
  return `${file} ${start.line}:${start.column} ${end.line}:${end.column}`
}

function compare(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column
}

export class Findings {
  readonly diagnostics: Diagnostic[] = []
  /** By file, what stops an upload, whoever found it. */
  private readonly faults = new Map<string, Diagnostic[]>()
  private readonly faultyPlaces = new Set<string>()

  constructor(
    readonly project: Project,
    readonly readJson: JsonReader,
    earlier: readonly Diagnostic[],
    /** What a fault that does not stop a build is reported as. */
    private readonly code: 'refused-config' | 'doubtful-config' = 'refused-config',
  ) {
    for (const diagnostic of earlier) this.remember(diagnostic)
  }

  /** Dropped if that very value has a fault already. */
  add(diagnostic: Diagnostic): void {
    if (this.faultyPlaces.has(placeKeyOf(diagnostic))) return
    this.diagnostics.push(diagnostic)
    this.remember(diagnostic)
  }

  /** For errors in a file that a build does not follow. */
  addSoftly(faults: Diagnostic[]): void {
    for (const fault of faults)
      this.add(fault.severity === 'error' ? { ...fault, code: this.code, severity: 'warning' } : fault)
  }

  /** Runs the checks of something that an upload does not look at, so that their faults are only warnings. */
  advise(check: (findings: Findings) => void): void {
    const advice = new Findings(this.project, this.readJson, [], 'doubtful-config')
    check(advice)
    for (const diagnostic of advice.diagnostics) this.add(diagnostic)
  }

  /** WeChat refuses the value unless it is `expected`. */
  refuse(node: JsonNode, expected: string): void {
    this.add(diagnosticAt(node.place, this.code, { key: node.key, expected }))
  }

  /** The app cannot be built unless the value is `expected`. */
  reject(node: JsonNode, expected: string): void {
    this.add(diagnosticAt(node.place, 'invalid-config', { key: node.key, expected }))
  }

  /** WeChat takes the upload, but the value is of no use unless it is `expected`. */
  doubt(node: JsonNode, expected: string): void {
    this.add(diagnosticAt(node.place, 'doubtful-config', { key: node.key, expected }))
  }

  /** Whether a value, and all in it, is free of faults so far. What depends on a faulty value is not judged. */
  isSound(node: JsonNode): boolean {
    const faults = this.faults.get(node.source.origin)
    if (!faults || !node.exists) return true
    // Each call looks at every fault, and a file with this many needs no more messages.
    if (faults.length > LIMITS.diagnosticsPerFile) return false
    const { start, end } = diagnosticAt(node.place, 'invalid-config', { key: '', expected: '' })
    return !faults.some((fault) => compare(fault.start, start) >= 0 && compare(fault.start, end) < 0)
  }

  /** A build mends this, so it hides no other fault. */
  checkSyntax({ file }: JsonNode): void {
    if (file.refusal) this.diagnostics.push(file.refusal)
  }

  /** Reads a config file that a build only copies, so that its faults need not stop one. */
  open(path: string): JsonNode | undefined {
    const location = this.project.tree.locate(path)
    if (!location) return undefined
    const faults: Diagnostic[] = []
    const node = JsonNode.of(this.readJson(location), faults)
    this.addSoftly(faults)
    if (this.code === 'refused-config') this.checkSyntax(node)
    return faults.length === 0 ? node : undefined
  }

  private remember(diagnostic: Diagnostic): void {
    if (levelOf(diagnostic.code) === 'warning') return
    addToList(this.faults, diagnostic.file, diagnostic)
    this.faultyPlaces.add(placeKeyOf(diagnostic))
  }
}
