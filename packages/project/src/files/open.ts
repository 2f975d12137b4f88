import { LIMITS, openSource, type Reporter } from '@minac/source'
import type { Host } from './host'

export interface Location {
  /** From the source root: the name in references and in the output. */
  path: string
  /** From the project folder: the file that is read, such as `a.ts` for `a.js`. */
  origin: string
  /** Set where minac supplies the content, as for a module that a package's `browser` field turns off. */
  text?: string
}

export function openFile(host: Host, { path, origin, text }: Location): Reporter {
  return openSource(path, origin, text ?? host.read(origin, LIMITS.fileBytes))
}

/** A file that only the tools read, and so goes by its path from the project folder. */
export function openOrigin(host: Host, origin: string): Reporter {
  return openFile(host, { path: origin, origin })
}
