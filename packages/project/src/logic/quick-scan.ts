// Answers for ordinary scripts what would otherwise take a syntax tree. In any doubt it gives no answer.
import { Script } from 'node:vm'
import type { LogicRequest } from '@minac/ir'

/** Where a script and a module differ, or V8 and acorn may: `await` as a name, and Unicode properties. */
const DOUBTFUL = /\bawait\b(?! (?!in\b|instanceof\b|of\b)[\w$])|\\[pP]\{/

/** Whether `code` is sure to parse as an ES module. V8 checks it, and nothing is run. */
export function isSurelyModule(code: string): boolean {
  if (DOUBTFUL.test(code)) return false
  try {
    // In a block, as in a module, a function may not share its name. `if (0)` spares V8 the bytecode.
    new Script(`"use strict";if(0){${code}\n}`)
    return true
  } catch {
    return false
  }
}

const TOKEN =
  /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|\/\/.*|\/\*[^]*?\*\/|=>|\bnew\b|\brequire\b|[=,;/`()[\]{}]/g
const PLAIN_CALL = /(?<=^|[\s=(,;}])require\("([^"\\]*)"\)/y

/** The requests of esbuild's output, if each is a plain `require("…")` outside all braces and functions. */
export function findTopLevelRequests(code: string): LogicRequest[] | undefined {
  const last = Array.from(code.matchAll(/\brequire\b/g), ({ index }) => index).at(-1)
  if (last === undefined) return []
  const requests: LogicRequest[] = []
  let [braces, brackets] = [0, 0]
  // After `=>`, after `new`, or after an `=` that may give a parameter its default.
  let isInDoubt = false
  for (const { 0: token, index } of code.matchAll(TOKEN)) {
    if (index > last) return requests
    // Only a parser can tell a division from a regular expression, or find the end of a template.
    if (token === '/' || token === '`') return undefined
    if (token === 'require') {
      PLAIN_CALL.lastIndex = index
      const request = PLAIN_CALL.exec(code)?.[1]
      if (request === undefined || braces > 0 || isInDoubt) return undefined
      const [start, end] = [index + 'require('.length, PLAIN_CALL.lastIndex - 1]
      requests.push({ request, isAsync: false, isGuarded: false, isInFunction: false, start, end })
    } else if (token === '{') braces++
    else if (token === '}') braces--
    else if (braces > 0) continue
    else if (token === '(' || token === '[') brackets++
    else if (token === ')' || token === ']') brackets--
    else if (token === '=>' || token === 'new' || (token === '=' && brackets > 0)) isInDoubt = true
    else if ((token === ',' || token === ';') && brackets === 0) isInDoubt = false
  }
  return requests
}
