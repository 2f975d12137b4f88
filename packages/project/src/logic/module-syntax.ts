// What only a parser can tell of a script's syntax.
import { parse } from 'acorn'

interface ModuleFault {
  problem: string
  offset: number
  isTopLevelReturn: boolean
}

/**
 * The first thing in `code` that a module may not hold, such as `with`. WeChat's Babel parses every script as an ES
 * module, even under `use strict disable`.
 */
export function findModuleFault(code: string): ModuleFault | undefined {
  try {
    parse(code, { ecmaVersion: 'latest', sourceType: 'module' })
    return undefined
  } catch (error) {
    const { message, pos } = error as SyntaxError & { pos: number }
    const problem = message.replace(/ \(\d+:\d+\)$/, '')
    return { problem, offset: pos, isTopLevelReturn: problem.startsWith("'return' outside") }
  }
}

/** Whether `code` has no syntax newer than ES5. With `mayBeModule`, `import` and `export` do not count. */
export function isEs5(code: string, mayBeModule: boolean): boolean {
  const sourceTypes = mayBeModule ? (['script', 'module'] as const) : (['script'] as const)
  return sourceTypes.some((sourceType) => {
    try {
      parse(code, { ecmaVersion: 5, sourceType, allowReturnOutsideFunction: true, allowHashBang: true })
      return true
    } catch {
      return false
    }
  })
}
