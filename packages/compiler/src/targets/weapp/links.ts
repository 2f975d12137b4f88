// A compiled file with the paths that it has in the upload.
import { Bundle, emitLogic, linkWeappFile, type Output, type WeappFile } from '@minac/emit'
import type { LogicModule, Reference } from '@minac/ir'
import { BUILT_IN_TAGS } from '@minac/platform'
import { npmAddressesIn, type GraphNode } from '@minac/project'
import type { Relinker } from '../target'
import type { UploadView } from './view'

/** For each reference of a file, the path to write in its place; null where it stays. */
type Links = (string | null)[]

export function linkView(view: WeappFile, links: Links): Output {
  const keyOf = ({ start, kind }: Reference): string => `${start} ${kind}`
  const requests = new Map(view.references.map((reference, index) => [keyOf(reference), links[index]]))
  return linkWeappFile(view, (reference) => requests.get(keyOf(reference)) ?? undefined)
}

/** The first link is to the shared helpers. */
export function linkScript(module: LogicModule, links: Links, sourceMap: boolean): Output {
  const [helperRequest, ...requests] = links.map((request) => request ?? undefined)
  return new Bundle(true).add(emitLogic(module, requests, sourceMap, helperRequest), module.source).finish()
}

/** Tags tell which components are in use. A built-in one tells nothing, unless a component has its name. */
export function replacesBuiltInTag(node: GraphNode): boolean {
  if (!('uses' in node)) return false
  const placeholders = Object.keys(node.config.get('componentPlaceholder').value ?? {})
  return [...node.uses.map(({ keys }) => keys[1]!), ...placeholders].some((tag) => BUILT_IN_TAGS.has(tag))
}

export const relinker: Relinker<UploadView> = {
  interfaceOf(file) {
    if ('requests' in file) return file.helpers?.list.map(({ name }) => name)
    const { survey, dialect, lowered } = file
    const tags = [...(survey?.tags ?? [])].filter((tag) => !BUILT_IN_TAGS.has(tag)).sort()
    return [tags, survey?.hasDynamicTags, dialect, lowered, npmAddressesIn(file)]
  },
  relink: (file, links) =>
    'requests' in file ? linkScript(file, links as Links, false) : linkView(file, links as Links),
}
