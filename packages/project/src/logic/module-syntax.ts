// What only a parser can tell of a script's syntax.
import { parse, type Options } from 'acorn'

interface SyntaxFault {
  problem: string
  offset: number
}

function findFault(code: string, options: Options): SyntaxFault | undefined {
  try {
    parse(code, options)
    return undefined
  } catch (error) {
    const { message, pos } = error as SyntaxError & { pos: number }
    return { problem: message.replace(/ \(\d+:\d+\)$/, ''), offset: pos }
  }
}

/**
 * The first thing in `code` that a module may not hold, such as `with`. WeChat's Babel parses every script as an ES
 * module, even under `use strict disable`.
 */
export function findModuleFault(code: string): SyntaxFault | undefined {
  return findFault(code, { ecmaVersion: 'latest', sourceType: 'module' })
}

/** Whether `code` has no syntax newer than ES5. With `mayBeModule`, `import` and `export` do not count. */
export function isEs5(code: string, mayBeModule: boolean): boolean {
  const es5: Options = { ecmaVersion: 5, allowReturnOutsideFunction: true, allowHashBang: true }
  return !findFault(code, es5) || (mayBeModule && !findFault(code, { ...es5, sourceType: 'module' }))
}
