// Single files, each read once until it changes.
import type { SourceFile } from '@minac/source'
import { parseJson, type JsonFile } from '../config/json'
import type { Step } from '../engine/engine'
import { openFile, type Location } from './open'

/** Empty where it cannot be read. */
export function readSource(step: Step, location: Location): SourceFile {
  return step.get(`source ${location.path} ${location.origin}`, [], ({ host }) => openFile(host, location).source)
}

export function readJson(step: Step, location: Location): JsonFile {
  return step.get(`json ${location.path} ${location.origin}`, [], ({ host }) => parseJson(openFile(host, location)))
}
