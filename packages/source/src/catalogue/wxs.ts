import type { Entries } from './entry'

export const wxsEntries = {} as const satisfies Entries
