import type { Diagnostic } from '@minac/source'
import type { BuildOptions } from './options/options'
import type { Manifest } from './output/manifest'
import { ProjectBuilder, type Outcome } from './project-builder'

export interface BuildResult {
  /** The output, by POSIX path from the output folder: text as strings, the rest as bytes. Empty if the sources have errors. */
  files: Record<string, string | Uint8Array>
  /** It lists no packages if the sources have errors. */
  manifest: Manifest
  diagnostics: Diagnostic[]
}

export function toResult({ output, options, diagnostics }: Outcome): BuildResult {
  const manifest = output?.manifest ?? { format: 1, target: options.target, packages: [] }
  return { files: Object.fromEntries(output?.files ?? []), manifest, diagnostics }
}

/** Builds a project or a component library. Faults in the sources come back as diagnostics; only a wrong call rejects. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  return toResult(await new ProjectBuilder(options).build())
}
