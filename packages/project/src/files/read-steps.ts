// Single files, each read once until it changes.
import { LIMITS, openSource, type Reporter, type SourceFile } from '@minac/source'
import { parseJson, type JsonFile } from '../config/json'
import type { Step } from '../engine/engine'
import type { Host } from './host'
import type { Location } from './source-tree'

export function openFile(host: Host, { path, origin, text }: Location): Reporter {
  return openSource(path, origin, text ?? host.read(origin, LIMITS.fileBytes))
}

/** A file that only the tools read, and so goes by its path from the project folder. */
export function openOrigin(host: Host, origin: string): Reporter {
  return openFile(host, { path: origin, origin })
}

/** Empty where it cannot be read. */
export function readSource(step: Step, location: Location): SourceFile {
  return step.get(`source ${location.path} ${location.origin}`, [], ({ host }) => openFile(host, location).source)
}

export function readJson(step: Step, location: Location): JsonFile {
  return step.get(`json ${location.path} ${location.origin}`, [], ({ host }) => parseJson(openFile(host, location)))
}
