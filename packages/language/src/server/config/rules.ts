// Which rule holds for a place in a config file.
import { OPTION_RULES, type Schema } from '@minac/compiler'
import { CONFIG_RULES, ENTRY_POINTS, type ConfigRule, type EntryKind } from '@minac/platform'
import { joinPaths, withoutExtension } from '@minac/source'
import type { JSONPath } from 'jsonc-parser'
import type { OpenFile } from '../language'

export type ConfigKind = keyof typeof CONFIG_RULES | 'minac'

const BY_ORIGIN = new Map<string, ConfigKind>([
  ['project.config.json', 'project'],
  ['project.private.config.json', 'project'],
  ['minac.config.json', 'minac'],
])

export function kindOfConfig({ source, view }: OpenFile): ConfigKind | undefined {
  const { config, tree } = view.project
  const named = (key: string, otherwise = ''): string => joinPaths(config.get(key).text ?? otherwise)
  const byPath = new Map<string, ConfigKind>([
    [named('themeLocation'), 'theme'],
    [named('sitemapLocation', 'sitemap.json'), 'sitemap'],
    ...(['app', 'game', 'plugin', 'ext'] as const).map((kind) => [`${kind}.json`, kind] as const),
  ])
  if (tree.locate(`${withoutExtension(source.path)}.wxml`)) return 'page'
  return BY_ORIGIN.get(source.origin) ?? byPath.get(source.path)
}

/** minac's own options have a JSON schema. */
function ruleOfSchema({ type, enum: choices, anyOf, properties }: Schema): ConfigRule {
  if (anyOf) return { type: 'either', options: anyOf.map(ruleOfSchema) }
  if (choices) return { type: 'string', choices }
  if (!properties) return { type: type === 'boolean' || type === 'number' || type === 'string' ? type : 'any' }
  const keys = Object.entries(properties).map(([key, schema]) => [key, ruleOfSchema(schema)] as const)
  return { type: 'object', keys: Object.fromEntries(keys) }
}

function rootRuleOf(kind: ConfigKind): ConfigRule {
  if (kind !== 'minac') return CONFIG_RULES[kind]
  const keys = Object.entries(OPTION_RULES).map(([key, { schema }]) => [key, ruleOfSchema(schema)] as const)
  return { type: 'object', keys: Object.fromEntries(keys) }
}

export function optionsOf(rule: ConfigRule): ConfigRule[] {
  return rule.type === 'either' ? rule.options.flatMap(optionsOf) : [rule]
}

function ruleBelow(rule: ConfigRule, step: string | number): ConfigRule | undefined {
  if (typeof step === 'number') return rule.type === 'list' ? rule.item : undefined
  if (rule.type !== 'object') return undefined
  if (Object.hasOwn(rule.keys, step)) return rule.keys[step]
  return rule.others === 'refused' ? undefined : rule.others
}

/** A value there may fit any of these. */
export function rulesAt(kind: ConfigKind, path: JSONPath): ConfigRule[] {
  let rules = optionsOf(rootRuleOf(kind))
  for (const step of path) rules = rules.flatMap((rule) => ruleBelow(rule, step) ?? []).flatMap(optionsOf)
  return rules
}

/** What the value there names, if it is a path. */
export function entryKindAt(kind: ConfigKind, path: JSONPath): EntryKind | undefined {
  const steps = path.map((step) => (step === 'subPackages' ? 'subpackages' : step))
  const point = ENTRY_POINTS.find(({ in: configs, key, path: fixed }) => {
    const pattern = key.split('.')
    const isHere = pattern.length === steps.length && pattern.every((step, at) => step === '*' || step === steps[at])
    return isHere && fixed === undefined && configs.some((config) => config === (kind === 'ext' ? 'app' : kind))
  })
  return point?.names
}
