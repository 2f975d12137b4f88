// The built package, reached as its users reach it.
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'

export const MINAC_CLI = fileURLToPath(new URL('../../dist/bin/minac.cjs', import.meta.url))

export function loadMinac() {
  return createRequire(import.meta.url)('../../dist/index.cjs')
}
