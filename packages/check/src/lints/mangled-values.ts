// Values in which wcsc finds an rpx that is none, or misreads one. `docs/wxss.md` lists them.
import { walkStyles } from '@minac/ir'
import { excerpt } from '@minac/source'
import { eachFile } from '../context'

const TOKEN = new RegExp(
  [
    // Comments, strings and escapes hold no rpx.
    String.raw`/\*[^]*?(?:\*/|$)|"(?:[^"\\]+|\\[^])*"?|'(?:[^'\\]+|\\[^])*'?|\\[^]`,
    String.raw`(?<url>url\((?!\s*["'])[^)]*\)?)`,
    String.raw`(?<amount>[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)(?<unit>\w*)`,
    String.raw`(?<name>[\w#-]+)(?<colon>\s*:)?`,
  ].join('|'),
  'g',
)
/** wcsc takes any other address for a local file, and leaves its text alone. */
const REMOTE_URL = /^url\(\s*(?:https?:|data:|\/\/)/
const INNER_RPX = /\W\d+rpx(?!\w)/
/** wcsc copies the number into JavaScript, where these are octal or a syntax error. */
const OCTAL = /^[+-]?0(?:0*[1-7][0-7]+$|[0-7]+\.)/

function findDamage(match: RegExpExecArray): { effect: string; advice: string } | undefined {
  const { url, amount, unit, name, colon } = match.groups!
  if (url && REMOTE_URL.test(url) && INNER_RPX.test(url)) {
    return { effect: 'converts the `rpx` inside this address', advice: 'Put the address in quotes.' }
  }
  if (name && !colon && INNER_RPX.test(name)) {
    return { effect: `converts the \`rpx\` inside the name \`${excerpt(name)}\``, advice: 'Choose another name.' }
  }
  if (amount && unit === 'rpx' && (OCTAL.test(amount) || /e/i.test(amount))) {
    return {
      effect: `misreads the number in \`${excerpt(match[0])}\``,
      advice: 'Write it with no leading zero and no exponent.',
    }
  }
  return undefined
}

export const mangledValues = eachFile('wxss', ({ ir, reporter }) => {
  walkStyles(ir.nodes, (node) => {
    if (node.kind !== 'declaration' && node.kind !== 'run') return
    const text = reporter.source.text.slice(node.start, node.end)
    if (!text.includes('rpx')) return
    for (const match of text.matchAll(TOKEN)) {
      const damage = findDamage(match)
      const start = node.start + match.index
      if (damage) reporter.report('css-mangled-rule', { start, end: start + match[0].length }, damage)
    }
  })
})
