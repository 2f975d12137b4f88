// minac.config.json, or a script in its place.
import path from 'node:path'
import { isJsonObject, JsonNode, kindOf, openOrigin, parseJson, type Host, type JsonFile } from '@minac/project'
import {
  catalogue,
  diagnosticAt,
  folderOf,
  isAdjustable,
  joinPaths,
  startOfFile,
  suggest,
  textOfAdvice,
  type Diagnostic,
  type Advice,
  type Reporter,
} from '@minac/source'
import { CONFIG_RULES } from './check-options'
import type { Config } from './options'
import type { Rule } from './rules'

/** The first that exists is used. */
export const CONFIG_FILES = ['json', 'js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((ending) => `minac.config.${ending}`)

/** In a script, the best that can be told is where the key is first written. */
function placeOf(key: string, node: JsonNode): JsonNode['place'] {
  const { source } = node
  if (source.origin.endsWith('.json')) return node.place
  const start = source.text.indexOf(key)
  return start < 0 ? { source, start: 0, end: 0 } : { source, start, end: start + key.length }
}

/** In an object whose keys the user chooses, that is the first wrong entry. */
function placeOfFault(key: string, node: JsonNode, { schema, test }: Rule): JsonNode['place'] {
  const wrong = schema.propertyNames && node.members.find(([name, { value }]) => !test({ [name]: value }))
  return wrong ? placeOf(...wrong) : placeOf(key, node)
}

function suggestKey(key: string, node: JsonNode, known: string[], otherwise: string): Advice {
  const written = placeOf(key, node).key
  return suggest(key, known, otherwise, written && [written])
}

function faultOfRule(code: string, node: JsonNode): Diagnostic {
  const place = placeOf(code, node)
  if (isAdjustable(code))
    return diagnosticAt(place, 'invalid-config', { key: code, expected: '`off`, `warning` or `error`' })
  const advice = suggestKey(code, node, Object.keys(catalogue).filter(isAdjustable), 'docs/diagnostics.md lists them.')
  const expected = 'the name of a warning, a refusal or an adjustable error'
  const mends = typeof advice === 'string' ? [] : advice.mends
  return { ...diagnosticAt(place, 'invalid-config', { key: code, expected, mends }), hint: textOfAdvice(advice) }
}

/** One wrong entry is told at its place, and spoils no other. */
function readRules(rules: JsonNode, diagnostics: Diagnostic[]): Record<string, unknown> {
  const valid: Record<string, unknown> = {}
  for (const [code, node] of rules.entries()) {
    if (CONFIG_RULES.rules.test({ [code]: node.value })) valid[code] = node.value
    else diagnostics.push(faultOfRule(code, node))
  }
  return valid
}

/** What runs it is loaded on first use. */
async function runScript(reporter: Reporter, host: Host, root: string, mode: string): Promise<JsonFile> {
  const { runConfigScript } = await import('./config-script')
  const { ScriptRunner } = await import('./script-runner')
  return runConfigScript(reporter, new ScriptRunner(host, root), { mode })
}

export async function loadConfig(
  host: Host,
  root: string,
  folders: string[],
  mode: string,
  diagnostics: Diagnostic[],
): Promise<Config> {
  const candidates = folders.flatMap((folder) => CONFIG_FILES.map((file) => joinPaths(folder, file)))
  const [name, ...others] = candidates.filter((file) => kindOf(host, file) === 'file')
  if (!name) return {}
  for (const other of others) diagnostics.push(diagnosticAt(startOfFile(other), 'unused-config', { used: name }))
  const reporter = openOrigin(host, name)
  const file = name.endsWith('.json') ? parseJson(reporter) : await runScript(reporter, host, root, mode)
  const config: Record<string, unknown> = {}
  for (const [key, node] of JsonNode.of(file, diagnostics).entries()) {
    const place = placeOf(key, node)
    const rule = Object.hasOwn(CONFIG_RULES, key) ? CONFIG_RULES[key as keyof Config] : undefined
    if (node.value === undefined || key === '$schema') continue
    if (!rule) {
      const advice = suggestKey(key, node, Object.keys(CONFIG_RULES), 'Remove it.')
      diagnostics.push(diagnosticAt(place, 'unknown-option', { key, advice }))
    } else if (key === 'rules' && isJsonObject(node.value)) config[key] = readRules(node, diagnostics)
    else if (rule.test(node.value)) config[key] = node.value
    else
      diagnostics.push(diagnosticAt(placeOfFault(key, node, rule), 'invalid-config', { key, expected: rule.expected }))
  }
  if (typeof config.outDir === 'string') config.outDir = path.resolve(root, folderOf(name), config.outDir)
  return config
}
