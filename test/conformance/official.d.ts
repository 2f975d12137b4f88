import type { SourceLists } from './files.js'

export function wccCommand(lists: SourceLists): [string, ...string[]]
export function wcscCommand(lists: SourceLists): [string, ...string[]]
export function officialCanRun(): boolean
export const official: Record<'wxmlToJs' | 'wxssToJs', (root: string, lists: SourceLists) => string>
