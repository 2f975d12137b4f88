import { unlisted, type Rows } from './row'

const row = unlisted('From the first base libraries. It has left the documentation.')

/** Older apps still use these. */
export const RETIRED: Rows = {
  'action-sheet': row,
  'action-sheet-cancel': row,
  'action-sheet-item': row,
  loading: row,
  mask: row,
  modal: row,
  toast: row,
}
