// WXS expressions, sorted by type so that few of them throw. They use the variables that wxs-programs.js declares:
// numbers `n` and `k`, strings `s` and `t`, `list` and `o` of scalars, `table`, and `a` and `b` of any type.
// Only scalars are stored, so no value holds itself or doubles in size at each turn of a loop.
//
// Left out, since wcc refuses them: `.5`, `1e3`, `0x1f`, `$a`, `{1:2}`, keywords and globals as member names,
// `Number(x)`, `NaN.toFixed()`, a bare `this`, and a string or array literal on either side of `/`.
// Left out, since they are wcc bugs: `\\`, `\'` and `\"` in strings; `- -1`; `void` and `delete` outside parentheses
// (they swallow what follows); a function turned into text; and copying out an object with number keys or an own
// `constructor`, which is why only `table` takes arbitrary keys and is never a value.
import { either, nested, optional, repeat, text, words } from './grammar.js'

const field = words`k a id name length`
const oddKey = words`'constructor' '__proto__' 'prototype' 'toString' 'valueOf' 'length' 'call' 'push' 'nv_k' '0' 0`
const regExp = text`getRegExp(${words`'a' '[a-k]+' '(\d)(x)?' '^\s*' '(.)$' '\w' ',|-'`}${either('', words`,'g' ,'gi' ,'m'`)})`
const small = words`0 1 2 3 -1`
const comparison = words`< <= > >= == != === !==`
const arithmetic = words`- * % & | ^ << >> >>>`

const leaves = {
  number: either(
    [3, words`n k`],
    [3, words`0 1 2 3 7 2.5 0.1 010 255 4294967297`],
    words`NaN Infinity Math.PI Number.MAX_VALUE list.length`,
  ),
  string: either(
    [3, words`s t`],
    [3, words`'' 'a' 'k' "id" '1' '12px' 'a,b-c' "it's" 'Tea'`],
    "' x y '",
    words`'中😀' 'a\nb' '\d' '\u4e2d' '//' '{{n}}' '%41'`,
  ),
  boolean: words`true false`,
  list: words`list list [] [3,10,2] ['b','a',]`,
}
leaves.scalar = either([3, leaves.number], [3, leaves.string], leaves.boolean, words`null undefined`)
leaves.value = either([4, leaves.scalar], [2, words`a b`], leaves.list, 'o')

/** A number literal needs parentheses before a dot. */
const receiver = (rule) => rule.map((code) => (/^(\d|NaN|Infinity)/.test(code) ? `(${code})` : code))

function numbers({ number, string, list, value }, operand) {
  const place = words`n k o.n o['n']`
  const dividable = either(leaves.number, words`a b s null true`, text`(${number})`)
  return either(
    [6, leaves.number],
    [4, text`(${operand}${repeat(text` ${arithmetic} ${operand}`, 1, 3)})`],
    text`(${number} + ${number} * ${number})`,
    text`(${dividable} / ${dividable}${optional(text` ${arithmetic} ${number}`)})`,
    text`(${words`- + ~`}${operand})`,
    text`(${place}${words`++ --`})`,
    text`(${words`++ --`}${place})`,
    text`(${place} ${words`= += -= *= /= %= <<= >>= >>>= &= |= ^=`} ${number})`,
    text`Math.${words`abs ceil floor round sqrt sin exp log`}(${value})`,
    text`Math.${words`max min pow atan2`}(${number}, ${value})`,
    text`${words`parseInt parseFloat`}(${value}${optional(words`,16 ,2`)})`,
    text`${string}.${either('length', text`${words`indexOf lastIndexOf localeCompare`}(${string})`, text`charCodeAt(${small})`, text`search(${regExp})`)}`,
    text`${list}.${either('length', text`${words`indexOf lastIndexOf`}(${value})`)}`,
    text`getDate(${either(number, "'2024-02-29T10:20:30Z'", text`2020, ${small}, 31`)}).${words`getTime getUTCDay getFullYear getMonth valueOf`}()`,
  )
}

function strings({ number, string, list, value }, operand) {
  return either(
    [6, leaves.string],
    [2, text`(${string} + ${operand})`],
    text`(${operand} + ${operand} + ${string})`,
    text`(typeof ${operand})`,
    text`(typeof ${either(words`table o list s n tools helper Math JSON`, string)}[${oddKey}])`,
    text`(typeof ${words`undeclared helper window Object exports module.exports s.substr list.find helper.apply Math.sign`})`,
    text`${string}.${words`trim toUpperCase toLowerCase toString valueOf`}()`,
    text`${string}.${words`slice substring charAt`}(${small}${optional(text`, ${number}`)})`,
    text`${string}.concat(${value})`,
    text`${string}.replace(${either(string, regExp)}, ${either(words`'' '[$&]' '$1'`, 'function (all, first) { return typeof first + all + arguments.length }')})`,
    text`${receiver(number)}.${words`toFixed(1) toString() toString(16) toPrecision(3) toExponential(1)`}`,
    text`${list}.${either(text`join(${optional(string)})`, 'toString()')}`,
    text`${either(receiver(number), string, list, regExp, words`o helper getDate(0) true`)}.constructor`,
    text`JSON.stringify([${value}]${optional(', null, 2')})`,
    text`${words`encodeURIComponent encodeURI`}(${number} + ' é&')`,
    text`${regExp}.${words`source toString()`}`,
  )
}

function booleans({ string, list, value }, operand) {
  return either(
    leaves.boolean,
    [4, text`(${operand} ${comparison} ${operand})`],
    text`(${words`! !!`}${operand})`,
    text`${words`isNaN isFinite`}(${value})`,
    text`${regExp}.test(${string})`,
    text`${list}.slice(0, 3).${words`some every`}(function (b) { return ${value} })`,
    text`(delete ${words`o.k o['id'] table[0] table[s]`})`,
  )
}

function lists({ scalar, string, list, value }) {
  return either(
    [4, leaves.list],
    [2, text`[${repeat(scalar, 1, 3, ', ')}]`],
    text`${list}.${either(text`slice(${small})`, text`concat(${either(scalar, list)})`, 'reverse()', 'sort()', text`splice(${small}, 1, ${scalar})`)}`,
    text`${list}.sort(function (x, y) { return x < y ? 1 : x > y ? -1 : 0 })`,
    text`${list}.slice(0, 3).map(function (b, k) { return ${scalar} })`,
    text`${list}.slice(0, 3).filter(function (b, k) { return ${value} })`,
    text`${string}.split(${either(string, regExp)})`,
  )
}

function values(inner, operand, scalar) {
  const { string, list, value } = inner
  const key = either([2, inner.scalar], value)
  const entry = text`${either([3, field], words`'with-dash' "名" 'default' _u`)}: ${value}`
  return either(
    [4, scalar],
    [2, leaves.value],
    [
      4,
      text`${operand}${repeat(text` ${either([2, '+'], arithmetic, comparison, [2, words`&& ||`])} ${operand}`, 1, 3)}`,
    ],
    text`${operand} ? ${value} : ${value}`,
    text`(${value}, ${value})`,
    text`(void ${operand})`,
    text`[${repeat(value, 0, 3, ', ')}]`,
    text`{ ${repeat(entry, 0, 3, ', ')} }`,
    [2, lists(inner)],
    [2, text`${either([3, 'o'], [3, '(a || o)'], 'a')}${either(text`.${field}`, text`[${key}]`)}`],
    [2, text`${either('table', list, string)}[${key}]`],
    text`list.${either('pop()', 'shift()', text`${words`push unshift`}(${inner.scalar})`)}`,
    text`${list}.slice(0, 3).${words`reduce reduceRight`}(function (a, b) { return a + ${words`b 1 typeof(b)`} }, ${value})`,
    text`${either(text`${string}.match(${regExp})`, text`${regExp}.exec(${string})`)}`,
    text`JSON.parse(JSON.stringify({ k: ${value} }))${optional('.k')}`,
    [
      2,
      text`${words`helper tools.count tools['count'] tools.add tools['add'] counter other.wrap require('./lib/other.wxs').wrap`}(${repeat(value, 0, 3, ', ')})`,
    ],
    text`(function (b) { return ${either(value, words`arguments.length arguments[1] [b,arguments[0]]`)} })(${repeat(value, 0, 2, ', ')})`,
  )
}

function grow(inner) {
  const operand = either([3, inner.scalar], [2, leaves.value], [2, text`(${inner.value})`])
  const [number, string, boolean] = [numbers, strings, booleans].map((rule) => rule(inner, operand))
  const scalar = either([3, number], [3, string], [2, boolean], words`null undefined`)
  return { number, string, boolean, scalar, list: lists(inner), value: values(inner, operand, scalar) }
}

export const shallow = nested(1, leaves, grow)
export const deep = nested(3, leaves, grow)
