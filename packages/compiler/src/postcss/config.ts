// The project's PostCSS config, as a list of plugins.
import path from 'node:path'
import { findTool, importPackage, isJsonObject, kindOf, normalizePath, splitRequest, type Host } from '@minac/project'
import { diagnosticAt, hasErrors, startOfFile, type Diagnostic } from '@minac/source'
import type { AcceptedPlugin, ProcessOptions } from 'postcss'
import { defaultExportOf, reasonOf, ScriptRunner } from '../options/script-runner'
import { CONFIG_NAMES, findConfig, readConfig } from './config-file'
import { isTailwind, optionsForTailwind } from './tailwind'

const SYNTAX_KEYS = ['parser', 'syntax', 'stringifier'] as const

export interface PostcssConfig {
  plugins: AcceptedPlugin[]
  syntax: Pick<ProcessOptions, (typeof SYNTAX_KEYS)[number]>
  diagnostics: Diagnostic[]
}

type Entry = [plugin: unknown, options?: unknown]

class MissingPackage extends Error {}

/** `plugins` is a list of plugins, names and `[name, options]`, or an object from name to options. */
function entriesOf(plugins: unknown): Entry[] | undefined {
  if (isJsonObject(plugins)) return Object.entries(plugins).filter(([, options]) => options !== false)
  if (!Array.isArray(plugins)) return undefined
  return plugins.filter(Boolean).map((entry): Entry => (Array.isArray(entry) ? (entry as Entry) : [entry]))
}

function isPlugin(value: unknown): value is AcceptedPlugin {
  const { postcssPlugin, plugins, postcss } = Object(value) as Record<string, unknown>
  return typeof value === 'function' || Boolean(postcssPlugin || postcss) || Array.isArray(plugins)
}

/** A named function with no `postcss` flag and no options either makes a plugin, or is one and takes the sheet. */
function tryToCreate(create: (options: object) => unknown): unknown {
  try {
    const made = create({})
    if (made instanceof Promise) made.catch(() => {})
    return isPlugin(made) ? made : create
  } catch {
    return create
  }
}

function instantiate(value: unknown, options: unknown, isNamed: boolean, root: string): unknown {
  if (typeof value !== 'function') return value
  const create = value as ((options: unknown) => unknown) & { postcss?: unknown }
  const hasOptions = Object.keys(options ?? {}).length > 0
  if (!hasOptions && create.postcss !== true) return isNamed ? tryToCreate(create) : create
  const plugin = create(hasOptions ? options : {})
  return isTailwind(plugin) ? create(optionsForTailwind(isJsonObject(options) ? options : {}, root)) : plugin
}

function importModule(runner: ScriptRunner, from: string, request: string): Promise<unknown> {
  if (request.startsWith('.') || path.isAbsolute(request)) return runner.import(from, request)
  const [name] = splitRequest(request)
  const require = findTool(runner.host, runner.root, name)
  if (!require) throw new MissingPackage(name)
  return importPackage(require, request)
}

async function load(name: string, runner: ScriptRunner): Promise<PostcssConfig> {
  const config: PostcssConfig = { plugins: [], syntax: {}, diagnostics: [] }
  const { plugins, syntax, diagnostics } = config
  const place = startOfFile(name)
  /** `given` is a value, or the name of a module that exports it. A failure is reported under that name, or `key`. */
  const use = async (given: unknown, key: string, take: (value: unknown) => void): Promise<void> => {
    try {
      const value = typeof given === 'string' ? defaultExportOf(await importModule(runner, name, given)) : given
      take((Object(value) as { default?: unknown }).default ?? value)
    } catch (error) {
      const reason = `${typeof given === 'string' ? given : key}: ${reasonOf(error)}`
      diagnostics.push(
        error instanceof MissingPackage
          ? diagnosticAt(place, 'missing-tool', { purpose: 'This config', name: error.message })
          : diagnosticAt(place, 'config-failed', { reason }),
      )
    }
  }

  const written = await readConfig(name, runner, diagnostics)
  if (hasErrors(diagnostics)) return config
  const entries = entriesOf(written.get('plugins').value)
  if (!entries) {
    const details = { key: 'plugins', expected: 'a list of plugins, or an object from their names to their options' }
    diagnostics.push(diagnosticAt(place, 'invalid-config', details))
  }
  for (const [index, [given, options]] of entries?.entries() ?? []) {
    await use(given, `plugins[${index}]`, (value) => {
      const plugin = instantiate(value, options, typeof given === 'string', runner.root)
      if (!isPlugin(plugin)) throw new Error('This is not a PostCSS plugin.')
      plugins.push(plugin)
    })
  }
  for (const key of SYNTAX_KEYS) {
    const { value: given } = written.get(key)
    if (given) await use(given, key, (value) => Object.assign(syntax, { [key]: value }))
  }
  return config
}

export async function loadPostcssConfig(host: Host, root: string, given: string | undefined): Promise<PostcssConfig> {
  const name = given === undefined ? (findConfig(host) ?? CONFIG_NAMES[0]!) : normalizePath(given)
  if (kindOf(host, name) === 'file') return load(name, new ScriptRunner(host, root))
  const details = { request: name, advice: 'The option `postcss` needs a config that lists the plugins.' }
  return { plugins: [], syntax: {}, diagnostics: [diagnosticAt(startOfFile(name), 'missing-file', details)] }
}
