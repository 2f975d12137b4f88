import type { Entries } from './entry'

export const wxssEntries = {} as const satisfies Entries
