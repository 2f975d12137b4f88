import { createRequire } from 'node:module'
import { REPOSITORY, runNode } from './project.js'

/** `config` is an object, or the path of a file. */
export function runJest(config, args = [], env = {}) {
  const jest = createRequire(import.meta.url).resolve('jest/bin/jest')
  const written = typeof config === 'string' ? config : JSON.stringify(config)
  return runNode([jest, '--config', written, '--runInBand', ...args], { cwd: REPOSITORY, env })
}
