// The scripts of a graph, as far as shaking must know them.
import type { LogicModule } from '@minac/ir'
import type { Reporter, SourceFile } from '@minac/source'
import type { Memo } from '../engine/engine'
import { importersIn, targetOf, writtenSourceOf, type Graph, type LogicNode } from '../graph/model'
import type { Environment } from '../logic/environment'
import type { Project } from '../project'
import { EVERY_NAME, readSyntax, type ModuleSyntax } from './syntax'

/** What the compiler lends to shaking. */
export interface ShakeTools {
  project: Project
  memo: Memo
  environment: Environment
  compile(reporter: Reporter): Promise<LogicModule>
  mustStayEs5(source: SourceFile): Promise<boolean>
}

export function syntaxOf({ memo }: ShakeTools, node: LogicNode): Promise<ModuleSyntax | undefined> {
  return memo(`syntax ${node.path}`, [node.module], () => readSyntax(writtenSourceOf(node)))
}

/** The names that `node` takes from `target` itself, apart from those that `export *` passes on. */
export function namesTaken(node: LogicNode, syntax: ModuleSyntax | undefined, target: string): string[] {
  const requests = node.module.requests.filter((_, index) => node.targets[index] === target).map((use) => use.request)
  return [...new Set(requests)].flatMap((request) => {
    const imported = syntax?.imports.get(request)
    // A request that no statement accounts for is a `require` or an `import()`.
    const isAllImports = imported && requests.filter((other) => other === request).length <= imported.statements
    return isAllImports ? [...imported.names] : EVERY_NAME
  })
}

/** Whether `node` has an `export *` from `target`. */
export function passesOn(node: LogicNode, syntax: ModuleSyntax | undefined, target: string): boolean {
  return syntax?.stars.some(({ request }) => targetOf(node, request) === target) ?? false
}

/** The modules that pass one of `scripts` on with `export *`, themselves or through others. */
export async function findRelays(
  tools: ShakeTools,
  graph: Graph<unknown>,
  scripts: LogicNode[],
): Promise<Set<LogicNode>> {
  const importers = importersIn(graph)
  const relays = new Set<LogicNode>()
  const passedOn = new Set(scripts)
  for (const { path } of passedOn) {
    for (const node of importers.get(path) ?? []) {
      if (!passesOn(node, await syntaxOf(tools, node), path)) continue
      relays.add(node)
      passedOn.add(node)
    }
  }
  return relays
}
