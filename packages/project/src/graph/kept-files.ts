// Some files are kept although nothing is sure to load them. The errors of such a file become warnings.
import { languageOf } from '@minac/ir'
import { isPackedAsset } from '@minac/platform'
import { extensionOf, withoutExtension } from '@minac/source'
import type { JsonNode } from '../config/json'
import { isToolFile } from './assets'
import type { TargetKind, Visit } from './visit'

function kindOfFile({ project: { tree } }: Visit, path: string): TargetKind {
  if (path.endsWith('.js')) return 'logic'
  if (languageOf(path)) return 'view'
  return path.endsWith('.json') && tree.locate(`${withoutExtension(path)}.wxml`) ? 'component' : 'asset'
}

/** `file` is named as on the disk, or as in the output. Tells whether there is such a file. */
export function keepFile(visit: Visit, file: string, reason: JsonNode, isVerbatim = false): boolean {
  const { tree } = visit.project
  const target = tree.locate(tree.logicalPathOf(file))
  if (!target) return false
  const place = (): JsonNode['place'] => reason.place
  visit.link(kindOfFile(visit, target.path), target, { kind: 'entry', place, isUncertain: true, isVerbatim })
  return true
}

/** Keeps what WeChat would pack of a folder. Tells whether it holds any file. */
export function keepFolder(visit: Visit, folder: string, reason: JsonNode, isVerbatim = false): boolean {
  const { tree, settings } = visit.project
  const files = visit.project.tree.ownIndex().startingWith(`${folder}/`)
  for (const file of files) {
    const isCode = kindOfFile(visit, tree.logicalPathOf(file)) !== 'asset'
    const isPacked = isCode || (isPackedAsset(extensionOf(file), settings.isGame) && !isToolFile(file))
    if (isPacked || isVerbatim) keepFile(visit, file, reason, isVerbatim)
  }
  return files.length > 0
}

/** `packOptions.include` keeps code that nothing refers to. */
export function keepIncluded(visit: Visit): void {
  const { tree, settings, config } = visit.project
  for (const file of tree.ownFiles) {
    const path = tree.logicalPathOf(file)
    const isIncluded = settings.isIncluded(file) || settings.isIncluded(path)
    if (isIncluded && kindOfFile(visit, path) !== 'asset') keepFile(visit, file, config)
  }
}
