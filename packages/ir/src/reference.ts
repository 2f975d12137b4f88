import { resolveRequest, type Span } from '@minac/source'

export type ReferenceKind = 'import' | 'include' | 'wxs' | 'require' | 'style'

/** One file's mention of another. The span covers the path as it was written. */
export interface Reference extends Span {
  kind: ReferenceKind
  request: string
  /** The file that is meant, from the source root. It may not exist: that is found out when linking. */
  path: string
  /** Set where WeChat would not find `path` by this request, as when an alias leads there. */
  isRedirected?: boolean
}

/** WeChat adds these where a request leaves them out. Only glass-easel adds `.wxs`. */
const IMPLIED_EXTENSIONS: Partial<Record<ReferenceKind, string>> = { import: '.wxml', include: '.wxml', style: '.wxss' }

export function createReference(
  kind: ReferenceKind,
  from: string,
  request: string,
  span: Span,
  impliesWxs = false,
): Reference {
  const path = resolveRequest(from, request)
  const extension = IMPLIED_EXTENSIONS[kind] ?? (impliesWxs ? '.wxs' : '')
  return { kind, request, path: path.endsWith(extension) ? path : path + extension, start: span.start, end: span.end }
}
