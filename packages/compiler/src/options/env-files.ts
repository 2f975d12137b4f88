// The variables of a mode: those of its .env files, and above them the process's own.
import { isPublicName, kindOf, openOrigin, type Host } from '@minac/project'
import { joinPaths, type Diagnostic } from '@minac/source'

export type Variables = Record<string, string>

/** Later ones win. */
function envFilesOf(mode: string): string[] {
  return ['.env', '.env.local', `.env.${mode}`, `.env.${mode}.local`]
}

export async function loadVariables(
  host: Host,
  folders: string[],
  mode: string,
  diagnostics: Diagnostic[],
): Promise<Variables> {
  const candidates = folders.toReversed().flatMap((folder) => envFilesOf(mode).map((name) => joinPaths(folder, name)))
  const names = candidates.filter((name) => kindOf(host, name) === 'file')
  const files = names.map((name) => openOrigin(host, name))
  const written = files.length === 0 ? {} : (await import('./env-syntax')).readVariables(files)
  for (const file of files) diagnostics.push(...file.diagnostics)
  const all = [...new Set([...Object.keys(written), ...Object.keys(process.env)])]
  const kept = all.filter(isPublicName).sort()
  return Object.fromEntries(kept.map((name) => [name, process.env[name] ?? written[name]!]))
}
