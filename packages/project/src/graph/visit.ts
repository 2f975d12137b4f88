import type { Dialect } from '@minac/ir'
import type { Diagnostic, Place, SourceFile, Span } from '@minac/source'
import type { Location } from '../files/open'
import type { Project } from '../project'
import type { Advisor } from './advisor'
import type { Compiled, Edge } from './model'
import type { Resolver } from './resolver'

export type TargetKind = 'page' | 'component' | 'view' | 'logic' | 'asset'

export interface Link extends Omit<Edge, 'from' | 'to'> {
  /** The target is kept, but nothing is sure to load it. */
  isUncertain?: boolean
  dialect?: Dialect
}

/** What the code that finds one file's edges works with. */
export interface Visit {
  project: Project
  resolver: Resolver
  advisor: Advisor
  /** The path of the file. */
  from: string
  diagnostics: Diagnostic[]
  link(kind: TargetKind, target: Location, link: Link): void
}

/** A place in a file that is known by its interface. The whole file is asked for only when the place is. */
export function placeIn<Whole extends { source: SourceFile }>(
  file: { whole(): Compiled<Whole> },
  spanOf: (whole: Whole) => Span,
): () => Place {
  return () => {
    const { result } = file.whole()
    const { start, end } = spanOf(result)
    return { source: result.source, start, end }
  }
}
