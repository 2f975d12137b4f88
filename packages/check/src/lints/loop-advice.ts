// What to write in place of a faulty `wx:for` or `wx:key`. Code is offered only where its meaning is plain.
import { staticTextOf, type LoopNode, type Value } from '@minac/ir'
import { excerpt, type Advice } from '@minac/source'

/** The names that the loops of one file give to their items and indexes, with the default ones. */
export interface LoopNames {
  items: Set<string>
  indexes: Set<string>
}

const NAME_A_FIELD = 'name a field that tells the items apart'
const PATH = /^[A-Za-z_$][\w$]*(?:\.[\w$]+|\[[^\]]+\])*$/
const VUE_LOOP = /^([A-Za-z_$][\w$]*)\s+(?:in|of)\s+(\S+)$/

/** `{{ a }}` and `{a}` give `a`. */
export function withoutBraces(text: string): string {
  return (/^\s*\{+([^{}]*)\}+\s*$/.exec(text)?.[1] ?? text).trim()
}

/** `values` are what can be written for the value at fault, each with its quotes. */
export function writing(text: string, ...values: string[]): Advice {
  return { text, mends: values.map((value) => ({ text: value })) }
}

export function adviceOnList(list: Value): Advice {
  const text = staticTextOf(list)
  if (text === undefined) {
    const hasOnlySpace = list.parts.every((part) => typeof part !== 'string' || part.trim() === '')
    return hasOnlySpace ? 'Remove the space outside the braces.' : 'Keep the whole list inside one pair of braces.'
  }
  if (excerpt(text) !== text) return 'To loop over a list, put it in double braces.'
  const code = withoutBraces(text)
  const [, item, source] = VUE_LOOP.exec(code) ?? []
  const value = source ? `"{{${source}}}" wx:for-item="${item}"` : `"{{${code}}}"`
  if (source) return writing(`Write \`wx:for=${value}\`.`, value)
  if (PATH.test(code) || /^\[[^"]*\]$/.test(code)) return writing(`Put it in braces: \`wx:for=${value}\`.`, value)
  // `5` is meant as a count; `*****` and `12345` as one turn for each character.
  const [count, characters] = [`"{{${/^[1-9]\d?$/.test(code) ? code : text.length}}}"`, `"{{'${text}'}}"`]
  const advice = `To repeat the element, give a number: \`wx:for=${count}\`.`
  if (/['"\\{}]/.test(text)) return writing(advice, count)
  return writing(`${advice} To go over these characters, write \`wx:for=${characters}\`.`, count, characters)
}

export function adviceOnKey(key: string, { item, keyAttribute }: LoopNode, { items, indexes }: LoopNames): Advice {
  const offer = (field: string, sentence: (attribute: string) => string): Advice => ({
    text: sentence(`\`wx:key="${field}"\``),
    mends: [{ text: `wx:key="${field}"`, at: [keyAttribute!] }],
  })
  const code = withoutBraces(key)
  if (code === item.name || code === 'this')
    return offer('*this', (it) => `Write ${it} if the items are strings or numbers; otherwise ${NAME_A_FIELD}.`)
  if (!/^[A-Za-z_$][\w$]*(?:\.[\w$]+)*$/.test(code)) return `A key cannot be computed: ${NAME_A_FIELD}.`

  const [first, ...fields] = code.split('.') as [string, ...string[]]
  if (indexes.has(first)) return `An index cannot be a key: ${NAME_A_FIELD}.`
  if (first === item.name && fields.length === 1) return offer(fields[0]!, (it) => `Write ${it}.`)
  if (first === item.name)
    return `A key cannot be a path: name a field of \`${item.name}\` itself that tells the items apart.`
  if (fields.length === 0 && !items.has(first))
    return offer(first, (it) => `Write ${it} if each item has that field; otherwise ${NAME_A_FIELD}.`)
  const fault = `The item of this loop is \`${item.name}\`, not \`${first}\`.`
  return offer('*this', (it) => `${fault} Name one of its fields, or write ${it} if the items are strings or numbers.`)
}
