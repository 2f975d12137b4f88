// The syntax of .env files, as Vite has it. It is loaded only for a project that has one.
import vm from 'node:vm'
import type { Reporter } from '@minac/source'
import { parse } from 'dotenv'
import { expand } from 'dotenv-expand'

/** dotenv-expand never ends on some circles of variables. Any other file takes a few milliseconds. */
const MOST_MILLISECONDS = 1000

function reportEndless(name: string, files: Reporter[]): void {
  const file = files.findLast(({ source }) => Object.hasOwn(parse(source.text), name))!
  const { text } = file.source
  const start = Math.max(text.search(new RegExp(`(?<=^\\s*(export\\s+)?)${name}\\s*[=:]`, 'm')), 0)
  file.report('endless-variable', { start, end: start + name.length }, { name })
}

/** Later files win. A `$NAME` in a value is expanded, from the files or the process. */
export function readVariables(files: Reporter[]): Record<string, string> {
  const variables = Object.fromEntries(files.flatMap(({ source }) => Object.entries(parse(source.text))))
  const done = new Set<string | symbol>()
  const parsed = new Proxy(variables, {
    set(target, name, value) {
      done.add(name)
      return Reflect.set(target, name, value)
    },
  })
  // With the files' own in there too, a value can name a variable that is set further on.
  const processEnv = { ...variables, ...process.env } as Record<string, string>
  const run = (): unknown => expand({ parsed, processEnv })
  try {
    vm.runInNewContext('run()', { run }, { timeout: MOST_MILLISECONDS })
  } catch (error) {
    const stuck = Object.keys(variables).find((name) => !done.has(name))
    if (stuck === undefined) throw error
    reportEndless(stuck, files)
  }
  return variables
}
