export interface SourceLists {
  wxmlList: string[]
  wxsList: string[]
  wxssList: string[]
}

export function listSources(root: string): SourceLists
export function withFolder<T>(files: Record<string, string>, use: (root: string) => T): T
