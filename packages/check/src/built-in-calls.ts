// Calls of JavaScript's own functions, which people write in bindings although none exists there.
import { rootOf, staticKeyOf, type Call } from '@minac/ir'

const namesIn = (list: string): Set<string> => new Set(list.split(/\s+/))

const GLOBALS = namesIn(`Array Boolean Date JSON Math Number Object String decodeURI decodeURIComponent encodeURI
  encodeURIComponent isFinite isNaN parseFloat parseInt`)

const METHODS =
  namesIn(`at charAt charCodeAt concat endsWith every filter find findIndex flat getDate getDay getFullYear
  getHours getMinutes getMonth getSeconds getTime hasOwnProperty includes indexOf join lastIndexOf map match padEnd
  padStart reduce repeat replace replaceAll reverse search slice some sort split startsWith substr substring toFixed
  toISOString toLocaleDateString toLocaleString toLocaleTimeString toLowerCase toPrecision toString toUpperCase trim
  trimEnd trimStart`)

/** As in `Math.max(a, b)` and `parseInt(a)`. */
export function startsAtGlobal(call: Call): boolean {
  const root = rootOf(call)
  return root.kind === 'name' && GLOBALS.has(root.name)
}

/** It goes by the names alone, so the caller must rule out a WXS module with such a function. */
export function callsBuiltIn(call: Call): boolean {
  const { callee } = call
  return (callee.kind === 'member' && METHODS.has(staticKeyOf(callee) ?? '')) || startsAtGlobal(call)
}
