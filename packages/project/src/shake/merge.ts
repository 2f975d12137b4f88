// Has esbuild make one module of a group, with only the exports that are asked for. It reads no file itself.
import type { EncodedSourceMap } from '@jridgewell/trace-mapping'
import type { LogicModule } from '@minac/ir'
import { hasErrors, relativeRequest, Reporter, type SourceFile } from '@minac/source'
import { build, type OnResolveResult, type Plugin } from 'esbuild'
import { GeneratedSource } from '../files/generated-source'
import { targetOf, writtenSourceOf, type Graph, type LogicNode } from '../graph/model'
import { nodeEnvOf } from '../logic/environment'
import { withoutHashbang } from '../logic/esbuild'
import type { Linking } from './linking'
import { applyEdits, editsFor } from './member-source'
import type { ShakeTools } from './scripts'
import { hasSideEffects } from './side-effects'
import { syntaxOfCode, type ModuleSyntax } from './syntax'

interface Merged {
  module: LogicModule
  /** What it takes from modules outside the group. */
  syntax: ModuleSyntax
  /** The members of which some code is left. */
  kept: string[]
}

interface Plan {
  members: LogicNode[]
  names: string[]
  /** The members and what they load, as far as these may be left out when unused. */
  pure: string[]
  /** What esbuild reads for each member, by its path. */
  sources: Map<string, SourceFile>
  isEs5: boolean
  define: Record<string, string>
}

interface Bundled {
  code: string
  map: EncodedSourceMap
  kept: string[]
}

const MEMBER = 'npm'
/** A module that passes on the wanted exports of the head. */
const ENTRY = '.'

function entryOf(head: string, names: string[]): string {
  const from = JSON.stringify(head)
  // With no export, esbuild would not mark it as an ES module, and an importer would take it for its own default.
  if (names.length === 0) return `import ${from}\nexport var __esModule = true`
  return `import ${from}\nexport { ${names.map((name) => JSON.stringify(name)).join()} } from ${from}`
}

function serve({ members, sources, names, pure }: Plan): Plugin {
  const head = members[0]!.path
  const nodes = new Map(members.map((node) => [node.path, node]))
  const removable = new Set(pure)
  const resolve = (path: string): OnResolveResult => {
    const sideEffects = !removable.has(path)
    if (nodes.has(path)) return { path, namespace: MEMBER, sideEffects }
    return { path: relativeRequest(head, path), external: true, sideEffects }
  }
  return {
    name: 'group',
    setup(bundler) {
      bundler.onResolve({ filter: /^/ }, ({ path, importer, namespace, kind }) => {
        if (kind === 'entry-point') return { path: ENTRY, namespace: 'entry' }
        return resolve(namespace === MEMBER ? targetOf(nodes.get(importer)!, path)! : path)
      })
      bundler.onLoad({ filter: /^/ }, ({ path, namespace }) => ({
        contents: namespace === MEMBER ? withoutHashbang(sources.get(path)!.text) : entryOf(head, names),
      }))
    },
  }
}

async function bundle(plan: Plan, format: 'esm' | 'cjs'): Promise<Bundled | undefined> {
  const result = await build({
    entryPoints: [ENTRY],
    plugins: [serve(plan)],
    bundle: true,
    format,
    platform: 'neutral',
    // ES modules are strict. With double quotes, WeChat's `disableUseStrict` would take this out again.
    banner: { js: "'use strict';" },
    ...(plan.isEs5 && { target: 'es5', supported: { 'arbitrary-module-namespace-names': true } }),
    define: plan.define,
    // This removes the branches for the other mode, and so what only they use.
    minifySyntax: true,
    charset: 'utf8',
    legalComments: 'inline',
    sourcemap: 'external',
    sourcesContent: false,
    metafile: true,
    outfile: 'merged.js',
    write: false,
    tsconfigRaw: {},
    logLevel: 'silent',
  }).catch(() => undefined)
  if (!result) return undefined

  const textOf = (ending: string): string => result.outputFiles.find(({ path }) => path.endsWith(ending))!.text
  const shares = Object.values(result.metafile.outputs).find(({ entryPoint }) => entryPoint)!.inputs
  const kept = plan.members.map(({ path }) => path).filter((path) => shares[`${MEMBER}:${path}`]?.bytesInOutput)
  return { code: textOf('.js'), map: JSON.parse(textOf('.map')) as EncodedSourceMap, kept }
}

async function merge(tools: ShakeTools, plan: Plan): Promise<Merged | undefined> {
  const asModule = await bundle(plan, 'esm')
  if (!asModule) return undefined
  const syntax = syntaxOfCode(asModule.code)
  // An ES module would run all that it imports before its first member. A `require` runs where it stands.
  const bundled = syntax.imports.size > 0 ? await bundle(plan, 'cjs') : asModule
  if (!bundled) return undefined

  const { code, map, kept } = bundled
  const written = new Map([...plan.sources].map(([path, source]) => [`${MEMBER}:${path}`, source]))
  // Numbers in place of names, which a reader of the map would take for addresses and rewrite.
  const inputs = map.sources.map((name) => written.get(name!) ?? written.get(name!.replace(/(%\w\w)+/g, decodeURI)))
  const numbered = { ...map, sources: inputs.map((_, index) => String(index)) }
  const head = plan.members[0]!
  const reporter = new Reporter(new GeneratedSource(writtenSourceOf(head), code, numbered, (name) => inputs[+name]))
  const module = await tools.compile(reporter)
  if (hasErrors(reporter.diagnostics)) return undefined
  return { module, syntax, kept }
}

/** Undefined where the group cannot be merged, as when a member imports a name that does not exist. */
export async function mergeGroup(
  tools: ShakeTools,
  graph: Graph<unknown>,
  linking: Linking,
  { members, names }: Pick<Plan, 'members' | 'names'>,
): Promise<Merged | undefined> {
  const targets = members.flatMap((node) => node.targets as string[])
  const pure = [...new Set([members[0]!.path, ...targets])].filter(
    (path) => !hasSideEffects(tools.project.tree, graph.nodes.get(path)!),
  )
  const edits = members.map((node) => editsFor(node, linking))
  const inputs = [...members.map(({ module }) => module), JSON.stringify([targets, pure, edits])]
  return tools.memo(`merge ${members[0]!.path} ${JSON.stringify(names)}`, inputs, async () => {
    const sources = new Map(members.map((node, index) => [node.path, applyEdits(writtenSourceOf(node), edits[index]!)]))
    let isEs5 = true
    for (const node of members) isEs5 &&= await tools.mustStayEs5(writtenSourceOf(node))
    return merge(tools, { members, sources, names, pure, isEs5, define: nodeEnvOf(tools.environment) })
  })
}
