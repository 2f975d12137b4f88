// The patterns of the option `autoImport`.
import { needsDeclaration } from '@minac/platform'
import { joinPaths } from '@minac/source'
import { fillStars, matchStar } from '../config/aliases'
import { isRelative } from '../files/paths'
import type { Project } from '../project'

/** What the patterns give for a tag, in their order. */
export function requestsForTag({ settings: { autoImport = {} } }: Project, tag: string): string[] {
  if (!needsDeclaration(tag)) return []
  return Object.entries(autoImport).flatMap(([pattern, written]) => {
    const name = matchStar(pattern, tag)
    if (name === undefined) return []
    const request = fillStars(written, name)
    return isRelative(request) ? `/${joinPaths(request)}` : request
  })
}

export function fitsAutoImport(project: Project, tag: string): boolean {
  return project.settings.autoImport !== undefined && requestsForTag(project, tag).length > 0
}
