import type * as minac from '../../packages/compiler/src/public'

export const MINAC_CLI: string
export function loadMinac(): typeof minac
