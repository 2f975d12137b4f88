// Keeps the editor's diagnostics the same as those of `minac check`, for every project with an open file.
import type { Diagnostic } from '@minac/source'
import { DiagnosticSeverity, MessageType, ShowMessageNotification } from 'vscode-languageserver'
import type { Connection, Diagnostic as EditorDiagnostic } from 'vscode-languageserver'
import { toRange } from '../positions'
import { hasConfig } from '../workspace/home'
import type { Workspace } from '../workspace/workspace'
import { CheckQueue } from './check-queue'
import type { Job } from './edited-project'

export function forEditor({ code, severity, message, hint, start, end }: Diagnostic): EditorDiagnostic {
  return {
    range: toRange({ start, end }),
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: 'minac',
    message: hint ? `${message} ${hint}` : message,
  }
}

interface Shown {
  /** What it was found in. */
  text: string | undefined
  diagnostics: Diagnostic[]
}

export class Publisher {
  private readonly checks: CheckQueue
  /** By project folder, then by URI. */
  private readonly shown = new Map<string, Map<string, Shown>>()
  private readonly failures = new Set<string>()

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {
    this.checks = new CheckQueue({
      jobFor: (root) => this.jobFor(root),
      onResult: (job, diagnostics, choices = {}) => {
        workspace.readingsOf(job.home).choices = choices
        this.publish(job, diagnostics)
      },
      onFailure: (text) => this.tell(text),
      onDiskChange: (root) => this.check(root),
    })
  }

  check(root: string): void {
    if (!this.shown.has(root)) this.shown.set(root, new Map())
    this.checks.add(root)
  }

  /** Checks each project that has an open file, and clears the others. */
  checkAll(): void {
    const roots = this.workspace.homes.map(({ root }) => root)
    for (const [root, files] of this.shown) {
      if (roots.includes(root)) continue
      for (const uri of files.keys()) this.send(uri, [])
      this.shown.delete(root)
      this.checks.forget(root)
    }
    for (const root of roots) this.check(root)
  }

  /** Answers depend on minac's config, which the first check of a project reads. */
  async whenConfigured(uri: string): Promise<void> {
    const home = this.workspace.homeOf(uri)
    if (home && !this.workspace.readingsOf(home).choices && hasConfig(home.root)) await this.checks.idle()
  }

  /** Those of the file's present text. */
  async diagnosticsOf(uri: string): Promise<Diagnostic[]> {
    await this.checks.idle()
    return this.shown.get(this.workspace.homeOf(uri)?.root ?? '')?.get(uri)?.diagnostics ?? []
  }

  private jobFor(root: string): Job | undefined {
    const home = this.workspace.homes.find((each) => each.root === root)
    return home && { home, unsaved: this.workspace.unsavedIn(home) }
  }

  private publish({ home: { root }, unsaved }: Job, diagnostics: Diagnostic[]): void {
    const before = this.shown.get(root)
    if (!before) return
    const byFile = new Map<string, Diagnostic[]>(Object.keys(unsaved).map((file) => [file, []]))
    for (const diagnostic of diagnostics) {
      if (!byFile.has(diagnostic.file)) byFile.set(diagnostic.file, [])
      byFile.get(diagnostic.file)!.push(diagnostic)
    }
    const now = new Map<string, Shown>()
    for (const [file, found] of byFile)
      now.set(this.workspace.uriOf(root, file), { text: unsaved[file], diagnostics: found })
    for (const uri of before.keys()) if (!now.has(uri)) this.send(uri, [])
    for (const [uri, { text, diagnostics: found }] of now) {
      const old = before.get(uri)
      if (!old || old.text !== text || JSON.stringify(old.diagnostics) !== JSON.stringify(found)) this.send(uri, found)
    }
    this.shown.set(root, now)
  }

  private send(uri: string, diagnostics: Diagnostic[]): void {
    void this.connection.sendDiagnostics({ uri, diagnostics: diagnostics.map(forEditor) })
  }

  /** The same failure comes again at each key. */
  private tell(text: string): void {
    if (this.failures.has(text)) return
    this.failures.add(text)
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message: `minac: ${text}`,
    })
  }
}
