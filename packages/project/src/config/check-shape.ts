// Holds a value to one of the platform's rules.
import type { ConfigRule, ObjectRule, TextFormat, TextRule } from '@minac/platform'
import { diagnosticAt, leavesRoot, didYouMean, nearestTo } from '@minac/source'
import { normalizePath } from '../files/paths'
import type { Findings } from './findings'
import type { JsonNode } from './json'
import { isVariable, type Theme } from './theme'

interface ShapeContext {
  findings: Findings
  theme?: Theme
  /** Types and choices are checked, but not colours and paths. */
  skipsFormats?: boolean
}

const FORMATS: Record<TextFormat, { fits: (text: string) => boolean; name: string }> = {
  color: {
    fits: (text) => /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(text),
    name: 'a hex colour such as "#ff0000"',
  },
  path: { fits: (text) => !/^$|^[./ ]|\\|\/\/|\.\.\/|\/\.\.$/.test(text), name: 'a path inside the source root' },
  icon: { fits: (text) => !/^$|^ |\\|\/\/|\.\.\/|\/\.\.$/.test(text), name: 'the path of an image in the source root' },
  // WeChat takes any character for a dot.
  version: { fits: (text) => /^\d*.\d*.\d*$/.test(text), name: 'a version such as "3.4.0"' },
}

/** `a, b or c` */
export function anyOf(words: readonly string[]): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`
}

/** What a rule allows, in words. */
function allowedBy(rule: ConfigRule): string[] {
  switch (rule.type) {
    case 'string': {
      const choices = rule.choices?.map((choice) => JSON.stringify(choice)) ?? []
      return rule.format ? [FORMATS[rule.format].name, ...choices] : rule.choices ? choices : ['a string']
    }
    case 'boolean':
      return rule.only === undefined ? ['true', 'false'] : [String(rule.only)]
    case 'object':
      return [rule.required ? `an object with ${rule.required.map((key) => `\`${key}\``).join(' and ')}` : 'an object']
    case 'either':
      return rule.options.flatMap(allowedBy)
    default:
      return [{ list: 'an array', number: 'a number', null: 'null', any: 'any value' }[rule.type]]
  }
}

function hasType(rule: ConfigRule, value: unknown): boolean {
  if (rule.type === 'boolean' && rule.only !== undefined) return value === rule.only
  return rule.type === 'any' || rule.type === (Array.isArray(value) ? 'list' : value === null ? 'null' : typeof value)
}

function checkText(node: JsonNode, text: string, rule: TextRule, { findings, skipsFormats }: ShapeContext): void {
  const { choices, format } = rule
  if (choices?.includes(text) || (rule.mayBeEmpty && text === '')) return
  if (format ? skipsFormats || FORMATS[format].fits(text) : !choices || (rule.isThemed && isVariable(text))) return
  const plain = format === 'path' || format === 'icon' ? normalizePath(text.trim()) : ''
  const canBeMended = FORMATS.path.fits(plain) && !leavesRoot(plain)
  findings.refuse(node, canBeMended ? `written \`${plain}\`` : anyOf(allowedBy(rule)))
}

function checkVariable(node: JsonNode, rule: ConfigRule | undefined, theme: Theme, context: ShapeContext): void {
  if (rule?.type === 'string' && rule.isThemed) {
    for (const value of theme.valuesOf(node)) checkShape(value, rule, context)
  } else context.findings.refuse(node, 'written without the `@` at its start, as this key takes no theme variable')
}

/** WeChat adds keys every year, so an unknown one is reported only if it is close to one that is not there. */
function checkUnknownKey(node: JsonNode, key: string, parent: JsonNode, rule: ObjectRule, findings: Findings): void {
  const known = Object.keys(rule.keys)
  if (rule.others === 'refused') return findings.refuse(node, `left out: only ${known.join(' and ')} may stand here`)
  const absent = known.filter((other) => !parent.get(other).exists)
  const meant = nearestTo(key, absent)
  if (!meant) return
  const { key: written, ...place } = node.place
  const advice = didYouMean(meant, written ? [written] : key)
  findings.add(diagnosticAt(place, 'misspelt-config-key', { key: node.key, advice }))
}

function checkObject(node: JsonNode, rule: ObjectRule, outer: ShapeContext): void {
  const { findings } = outer
  const context = rule.isDormant ? { findings, skipsFormats: true } : outer
  for (const key of rule.required ?? []) {
    if (!node.get(key).exists) findings.refuse(node.get(key), `given, as ${anyOf(allowedBy(rule.keys[key]!))}`)
  }
  for (const [key, child] of node.entries()) {
    const inner = Object.hasOwn(rule.keys, key) ? rule.keys[key] : rule.others === 'refused' ? undefined : rule.others
    if (rule.readsTheme && context.theme && isVariable(child.value)) checkVariable(child, inner, context.theme, context)
    else if (inner) checkShape(child, inner, context)
    else checkUnknownKey(child, key, node, rule, findings)
  }
}

export function checkShape(node: JsonNode, rule: ConfigRule, context: ShapeContext): void {
  const { value } = node
  if (value === undefined || (rule.type === 'object' && rule.mayBeFalsy && !value)) return
  const fitting = (rule.type === 'either' ? rule.options : [rule]).find((option) => hasType(option, value))
  if (!fitting) context.findings.refuse(node, anyOf(allowedBy(rule)))
  else if (fitting.type === 'string') checkText(node, value as string, fitting, context)
  else if (fitting.type === 'object') checkObject(node, fitting, context)
  else if (fitting.type === 'list') for (const item of node.items()) checkShape(item, fitting.item, context)
}

/** Opens a config file that a build only copies, and holds it to its rule. */
export function openChecked(path: string, rule: ConfigRule, findings: Findings): JsonNode | undefined {
  const file = findings.open(path)
  if (file) checkShape(file, rule, { findings })
  return file
}
