// WXS programs that always end: every loop has a counter of its own that nothing else writes, and the one recursive
// function counts down. They report through `log`, which is read in a second call, so an exception hides nothing.
//
// Left out, since wcc refuses them: `case a.b`, `case null`, `default` before `case`, `do` without braces, and a
// comma expression as the body of an `if`.
// Left out, since they are wcc bugs: `for (var i = 0, n = 2;;)` (broken JavaScript), `throw` and `instanceof` (split
// into statements), `require` of an absolute path (undefined), and a load-time `require` cycle (stack overflow).
import fc from 'fast-check'
import { dataSets } from './data.js'
import { either, lines, nested, optional, repeat, text, words } from './grammar.js'
import { deep, shallow } from './wxs-expressions.js'

// No statement starts with a bracket or a sign that could go on from the line before, so a line break can end any.
const end = either([5, ';\n'], [5, '\n'], '; ', ' // note\n', ' /* note */;\n', ';\r\n')
const test = either(shallow.boolean, shallow.value)

const simple = text`${either(
  [8, text`log.push(${deep.value})`],
  text`${words`n k`} ${words`= += -= *= |=`} ${shallow.number}`,
  text`${words`s t`} = ${shallow.string}.slice(0, 12)`,
  text`s += ${shallow.number}`,
  text`list = ${shallow.list}.slice(0, 5)`,
  text`${words`a b o.k o['id'] o[t+'x'] list[0] list[list.length] list.extra`} = ${either(shallow.number, shallow.boolean, "'set'")}`,
  text`table[${shallow.scalar}] ${words`= +=`} ${shallow.number}`,
  text`${words`n++ --k ++o.n list.length=1 table[n]++`}`,
  text`var ${words`b late`}${optional(text` = ${shallow.number}`)}${optional(', unset')}`,
  text`n = k = ${shallow.number}`,
  'log.push(n, late, unset)',
  text`console.log(${shallow.value})`,
)}${end}`

function loops(body, counter) {
  const turns = words`0 1 2 3`
  const jump = text`if (${either(`${counter} === 1`, test)}) ${words`break continue`}${end}`
  const inside = text`${body}${optional(jump)}log.push(${counter})${end}`
  return either(
    text`for (var ${counter} = 0; ${counter} < ${turns}; ${counter}++) { ${inside}} `,
    text`var ${counter}${end}for (${counter} = ${turns}, k = 0; ${counter} > 0; ${counter}--, k++) ${simple}`,
    text`var ${counter} = 0${end}for (;;) { if (++${counter} > ${turns}) break${end}${inside}} `,
    text`var ${counter} = ${turns}${end}while (${counter}-- > 0) { ${inside}} `,
    text`var ${counter} = 0${end}do { ${counter} += 1${end}${inside}} while (${counter} < ${turns})${end}`,
  )
}

function functions(body, name) {
  const parameters = words`a,b b,a b a,b,extra`
  const result = either(
    [4, text`return ${shallow.value}${end}`],
    text`return${end}`,
    '',
    text`return [arguments.length, arguments[0]]${end}`,
  )
  const rest = text`(${parameters}) { ${optional(text`var n = ${words`5 k`}${end}`)}${body}${optional(text`if (${test}) return ${shallow.value}${end}`)}${result}}`
  const call = text`log.push(${name}(${repeat(shallow.value, 0, 3, ', ')}))${end}`
  return either(
    text`var ${name} = function ${optional('named')}${rest}${end}${call}`,
    text`log.push((function () { ${call}function ${name}${rest} })())${end}`,
    text`list.slice(0, 2).forEach(function ${rest})${end}`,
    text`log.push({ n: ${shallow.number}, run: function (b) { this.n += 1${end}${body}return [this.n, this['n'], b] } }${words`.run ['run']`}(${shallow.value}))${end}`,
    text`log.push((function down(left) { ${simple}return left > 0 ? [left, down(left - 1)] : ${shallow.value} })(2))${end}`,
    text`var ${name} = (function (n) { return function () { ${body}return n++ } })(${shallow.number})${end}log.push(${name}(), ${name}(), n)${end}`,
  )
}

function grow({ statements }, depth) {
  const branch = either(
    [3, text`{ ${statements}} `],
    simple.filter((code) => !code.startsWith('var')),
  )
  const clause = text`case ${words`0 1 2 -1 'a' '1' true n s`}: ${statements}${optional(text`break${end}`)}`
  const statement = either(
    [6, simple],
    [2, text`if (${test}) ${branch}${optional(text`else if (${test}) ${branch}`)}${optional(text`else ${branch}`)}`],
    text`if (${test}) if (${test}) ${branch}else ${branch}`,
    text`switch (${either(words`n b s 1`, shallow.value)}) { ${repeat(clause, 1, 3)}${optional(text`default: ${statements}`)}} `,
    [2, loops(statements, `turn${depth}`)],
    [2, functions(statements, `inner${depth}`)],
    text`{ ${statements}} `,
    text`n = ${shallow.number}, log.push(n)${end}`,
  )
  return { statements: repeat(statement, 1, 3) }
}

const leaves = { statements: repeat(simple, 1, 2) }

// Declared afresh in each call, so that a render does not depend on the one before it.
const VARIABLES = `var n = 1, k = 2, s = 'a', t = '1', list = [1, 'b', 0], o = { n: 1, k: 'v' }, table = { '1': 'text' }, late, unset
var counter = makeCounter(), tools = { total: 0, count: helper, add: function (v) { this.total++; return [this.total, v] } };`

const PRELUDE = `var log = [], other = require('./lib/other.wxs')
function helper(first) { return arguments.length > 1 ? arguments[arguments.length - 1] : first }
function makeCounter() { var count = 0; return function () { return ++count } }`

const script = lines(
  PRELUDE,
  'var a = [1], b = 0',
  VARIABLES,
  optional(nested(1, leaves, grow).statements),
  'module.exports = { loaded: log, log: function () { return log } }',
  'module.exports.run = function (a, b) {\nlog = []',
  VARIABLES,
  repeat(nested(2, leaves, grow).statements, 2, 3),
  'return [n, k, s, t, list, o, a, b]\n}',
)

const USE = '<view loaded="{{m.loaded}}"/>\n<view result="{{m.run(a, b)}}"/>\n<view wx:for="{{m.log()}}" v="{{item}}"/>'
const LIBRARY = {
  'lib/other.wxs': "var mark = require('../mark.wxs')\nmodule.exports.wrap = function (v) { return [mark, v] }",
  'mark.wxs': "module.exports = '#'",
}

const external = (code) => ({ 'page.wxml': `<wxs module="m" src="./m.wxs"/>\n${USE}`, 'm.wxs': code, ...LIBRARY })
const inline = (code) => ({ 'page.wxml': `<wxs module="m">\n${code}\n</wxs>\n${USE}`, ...LIBRARY })

export const wxsProgram = fc.record({
  files: fc.tuple(fc.constantFrom(external, inline), script).map(([place, code]) => place(code)),
  data: dataSets,
})
