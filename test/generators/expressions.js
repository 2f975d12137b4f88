// The expression language of `{{ }}`. Operators are chained without parentheses, which tests precedence.
//
// Left out, since wcc refuses them: a member of a parenthesis or of a string literal, a keyword as a member name,
// `{}`, `}}` inside a binding, unary `+`, `-!a` and `-~a`, `>>>`, exponents and hexadecimal in numbers, and `\n` in
// a string (an attribute is unescaped twice, which breaks the line).
// Left out, since they are wcc bugs: a computed divisor (`1/-0` is Infinity), a lone `{...x}` of anything but an
// object (it comes back unchanged), and `\\`, `\'` and `\"` in strings; and built-in members of WXS values
// (`m.k.constructor` is the host's `Number`).
import fc from 'fast-check'
import { dataSets } from './data.js'
import { either, lines, nested, repeat, text, words } from './grammar.js'

/** The module that expressions call as `m`. */
export const HELPER_MODULE = `module.exports = {
  k: 7, list: [1, 'two'], row: { id: 'from-wxs', twice: function (v) { return [v, v] } },
  same: function (v) { return v },
  pair: function (a, k) { return { a: a, k: k, id: arguments.length } },
  kind: function (v) { return typeof v + ':' + (v && v.constructor) },
  fail: function (v) { return v.k.k }
}`

const gap = either([6, ''], [6, ' '], '  ', ' /* c */ ')
const name = either(
  [8, words`a b n s o row list rows item index`],
  words`gone class $a_1 k id NaN Math this toString constructor nullable typeofs`,
)
const field = words`k a id row name list length default`
const builtInMember = text`${words`a b n s row list rows`}${words`.constructor .toString .join .__proto__ ['constructor']`}`
const string = either(
  [5, words`'' 'a' 'k' '0' '2' 'one' 'length' 'id'`],
  "' x '",
  words`'中😀' '<b>' '&amp;' '{' '}}' '/*' 'a\tb' '\d'`,
)
const literal = either(
  [3, words`0 1 2 3 10 2.5 .5 2. 010 1.50 4294967297`],
  [3, string],
  words`true false null undefined`,
)
const operator = either([3, words`+ - *`], [2, words`&& ||`], [2, words`< <= > >= == != === !==`], words`& | ^ << >> %`)
const divisor = words`2 0 0.5 n b`

function fieldsOf(expression) {
  const key = words`k a id n s item row list`
  const entry = either([2, key], [4, text`${key}${gap}:${gap}${expression}`])
  const spread = text`...${either([2, words`o row item a gone`], expression)}`
  return either(
    [4, repeat(entry, 1, 3, ', ')],
    text`...{${entry} } `,
    [2, text`${spread}, ${entry}`],
    text`${entry}, ${spread}`,
    text`${spread},${spread}`,
  )
}

function grow({ expression }) {
  const list = repeat(expression, 0, 3, ', ')
  const step = either([5, text`.${field}`], [2, text`[${either(literal, expression)}]`])
  const call = text`${either([8, words`m.same m.pair m.kind m.fail m.row.twice m['same']`], words`gone n s.trim list.join m.k`)}(${list})`
  const path = text`${either([8, name], 'm', [2, call], text`[${list}]`)}${repeat(step, 1, 3)}`
  const primary = either(
    [4, name],
    [4, literal],
    [3, path],
    builtInMember,
    call,
    [2, text`(${expression})`],
    text`[${list}]`,
    text`{${fieldsOf(expression)} } `,
  )
  const operand = either([5, primary], text`${either([2, words`! - ~`], words`!! -- !- ~- ~! !~ ~~`)}${primary}`)
  const chain = text`${operand}${repeat(either([8, text`${gap}${operator}${gap}${operand}`], text` / ${divisor}`), 1, 3)}`
  return {
    expression: either([3, operand], [3, chain], text`${either(operand, chain)} ? ${expression} : ${expression}`),
  }
}

const leaves = {
  expression: either([3, name], [2, literal], [2, words`o.k row.id item.id item.k list[0] rows.length m.k`]),
}

export const simpleExpression = either([3, leaves.expression], nested(1, leaves, grow).expression)
export const templateData = either([6, fieldsOf(simpleExpression)], words`...row ...o ...item`)

// The space keeps an object literal's brace apart from the binding's.
const binding = text`{{ ${nested(2, leaves, grow).expression}}}`
const line = either([3, text`<view v="${binding}"/>`], text`<view v="p-${binding}"/>`, text`<text>${binding}</text>`)

export const expressionProgram = fc.record({
  files: fc.record({
    'page.wxml': lines('<wxs module="m" src="./m.wxs"/>', repeat(line, 1, 10, '\n')),
    'm.wxs': fc.constant(HELPER_MODULE),
  }),
  data: dataSets,
})
