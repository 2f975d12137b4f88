import type { Entries } from './entry'

export const wxmlEntries = {} as const satisfies Entries
