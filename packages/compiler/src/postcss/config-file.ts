// Finds and reads the project's PostCSS config, under any name that postcss-load-config knows.
import { JsonNode, kindOf, loadTool, openOrigin, parseJson, type Host, type JsonFile } from '@minac/project'
import { joinPaths, type Diagnostic, type Reporter } from '@minac/source'
import type * as Yaml from 'yaml'
import { runConfigScript } from '../options/config-script'
import { reasonOf, type ScriptRunner } from '../options/script-runner'

const MANIFEST = 'package.json'

/** In the order in which they are tried. The first five must stay first, or a project with two would change its config. */
export const CONFIG_NAMES = [
  ...['postcss.config.js', 'postcss.config.mjs', 'postcss.config.cjs', '.postcssrc.json', '.postcssrc'],
  ...['ts', 'mts', 'cts'].map((extension) => `postcss.config.${extension}`),
  ...['yaml', 'yml', 'js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `.postcssrc.${extension}`),
  MANIFEST,
]

function isConfig(host: Host, name: string): boolean {
  if (kindOf(host, name) !== 'file') return false
  return !name.endsWith(MANIFEST) || JsonNode.of(parseJson(openOrigin(host, name)), []).get('postcss').exists
}

/** In the project folder, or else in the nearest folder above it that has one. */
export function findConfig(host: Host): string | undefined {
  for (let folder = '', level = 0; level <= host.depth; folder = joinPaths(folder, '..'), level++) {
    const found = CONFIG_NAMES.map((name) => joinPaths(folder, name)).find((name) => isConfig(host, name))
    if (found) return found
  }
  return undefined
}

function parseYaml(reporter: Reporter, { host, root }: ScriptRunner): JsonFile {
  const { source, diagnostics } = reporter
  const yaml = loadTool<typeof Yaml>(host, root, 'yaml')
  if (!yaml) reporter.report('missing-tool', { start: 0, end: 0 }, { purpose: 'A config in YAML', name: 'yaml' })
  try {
    return { source, value: yaml?.parse(source.text, { prettyErrors: false }), diagnostics }
  } catch (error) {
    const [start = 0, end = 0] = (error as Partial<Yaml.YAMLError>).pos ?? []
    reporter.report('config-failed', { start, end }, { reason: reasonOf(error) })
    return { source, value: undefined, diagnostics }
  }
}

async function parse(reporter: Reporter, runner: ScriptRunner): Promise<JsonFile> {
  const { origin, text } = reporter.source
  if (/\.[cm]?[jt]s$/.test(origin))
    return runConfigScript(reporter, runner, { cwd: runner.root, env: process.env.NODE_ENV })
  const startsAsJson = /^\s*[{/]/.test(text)
  const isYaml = /\.ya?ml$/.test(origin) || (origin.endsWith('.postcssrc') && !startsAsJson)
  return isYaml ? parseYaml(reporter, runner) : parseJson(reporter)
}

export async function readConfig(name: string, runner: ScriptRunner, diagnostics: Diagnostic[]): Promise<JsonNode> {
  const config = JsonNode.of(await parse(openOrigin(runner.host, name), runner), diagnostics)
  return name.endsWith(MANIFEST) ? config.get('postcss') : config
}
