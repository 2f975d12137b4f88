// minac.config.json, .js or .mjs
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import vm from 'node:vm'
import { isJsonObject, JsonNode, kindOf, parseJson, type Host, type JsonFile } from '@minac/project'
import {
  catalogue,
  diagnosticAt,
  isAdjustable,
  LIMITS,
  openSource,
  suggest,
  type Diagnostic,
  type Reporter,
  type Span,
} from '@minac/source'
import type { Message } from 'esbuild'
import { CONFIG_RULES, type Config } from './options'

export const CONFIG_FILES = ['minac.config.json', 'minac.config.js', 'minac.config.mjs']

/** Compiled to CommonJS and run afresh, since Node would keep an ES module for good, and watch mode must see edits. */
async function runScript(reporter: Reporter, root: string): Promise<JsonFile> {
  const { source, diagnostics } = reporter
  const filename = path.join(root, source.origin)
  try {
    const define = { 'import.meta.url': JSON.stringify(pathToFileURL(filename).href) }
    const { code } = await (
      await import('esbuild')
    ).transform(source.text, { format: 'cjs', define, logLevel: 'silent' })
    const module = { exports: {} as Record<string, unknown> }
    const run = vm.compileFunction(code, ['module', 'exports', 'require', '__filename', '__dirname'], { filename })
    run(module, module.exports, createRequire(filename), filename, root)
    const value: unknown = await (module.exports?.__esModule ? module.exports.default : module.exports)
    if (!isJsonObject(value)) throw new Error('It exports no object.')
    return { source, value, diagnostics }
  } catch (error) {
    const [fault] = (error as { errors?: Message[] }).errors ?? []
    const start = fault?.location
      ? source.offsetAt({ line: fault.location.line, column: fault.location.column + 1 })
      : 0
    reporter.report(
      'config-failed',
      { start, end: start },
      { reason: fault?.text ?? String((error as Error).message ?? error).split('\n')[0]! },
    )
    return { source, value: undefined, diagnostics }
  }
}

/** One wrong entry is told at its place, and spoils no other. */
function readRules(rules: JsonNode, diagnostics: Diagnostic[]): Record<string, unknown> {
  const valid = rules.entries().filter(([code, node]) => {
    if (CONFIG_RULES.rules.test({ [code]: node.value })) return true
    const hint = suggest(code, Object.keys(catalogue).filter(isAdjustable), 'docs/diagnostics.md lists them.')
    const details = isAdjustable(code)
      ? { key: code, expected: '`off`, `warning` or `error`' }
      : { key: code, expected: 'the name of a warning or a refusal' }
    diagnostics.push({ ...diagnosticAt(node.place, 'invalid-config', details), ...(!isAdjustable(code) && { hint }) })
    return false
  })
  return Object.fromEntries(valid.map(([code, node]) => [code, node.value]))
}

export async function loadConfig(host: Host, root: string, diagnostics: Diagnostic[]): Promise<Config> {
  const name = CONFIG_FILES.find((file) => kindOf(host, file) === 'file')
  if (!name) return {}
  const reporter = openSource(name, name, host.read(name, LIMITS.fileBytes))
  const isJson = name.endsWith('.json')
  const file = isJson ? parseJson(reporter) : await runScript(reporter, root)
  const config: Record<string, unknown> = {}
  for (const [key, node] of JsonNode.of(file, diagnostics).entries()) {
    const start = Math.max(file.source.text.indexOf(key), 0)
    const span: Span = isJson ? node.place : { start, end: start + key.length }
    const place = { source: file.source, start: span.start, end: span.end }
    const rule = Object.hasOwn(CONFIG_RULES, key) ? CONFIG_RULES[key as keyof Config] : undefined
    if (node.value === undefined || key === '$schema') continue
    if (!rule) {
      const advice = suggest(key, Object.keys(CONFIG_RULES), 'Remove it.')
      diagnostics.push(diagnosticAt(place, 'unknown-option', { key, advice }))
    } else if (key === 'rules' && isJson && isJsonObject(node.value)) config[key] = readRules(node, diagnostics)
    else if (rule.test(node.value)) config[key] = node.value
    else diagnostics.push(diagnosticAt(place, 'invalid-config', { key, expected: rule.expected }))
  }
  if (typeof config.outDir === 'string') config.outDir = path.resolve(root, config.outDir)
  return config
}
