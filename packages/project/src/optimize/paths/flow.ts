// Where a value comes from and where it goes, through variables, calls and exports. Nothing is run.
import type { AnyNode } from 'acorn'
import { isFunction, isNamed, nameOf, type Script } from './script'
import type { Scripts } from './scripts'

/** A node, with the script that it stands in. */
export interface Site {
  script: Script
  node: AnyNode
}

/** What a module exports as a whole, as in `module.exports = value`. */
const WHOLE = ''

/** Real `relations` take a few hundred steps. The limit keeps a huge bundle from stalling the build. */
const MOST_STEPS = 5000
export const MOST_DEPTH = 50

export function at({ script }: Site, node: AnyNode): Site {
  return { script, node }
}

export function parentOf(site: Site): Site {
  return at(site, site.script.parentOf(site.node))
}

function isModuleExports(node: AnyNode): boolean {
  return node.type === 'MemberExpression' && isNamed(node.object, 'module') && nameOf(node) === 'exports'
}

/** The name under which this expression is exported, if it is. */
function exportedName(site: Site): string | undefined {
  const parent = parentOf(site)
  const { node } = parent
  if (node.type === 'AssignmentExpression' && node.right === site.node) {
    if (isModuleExports(node.left)) return WHOLE
    const holder = node.left.type === 'MemberExpression' && node.left.object
    return holder && (isNamed(holder, 'exports') || isModuleExports(holder)) ? nameOf(node.left) : undefined
  }
  if (node.type === 'Property' && node.value === site.node)
    return exportedName(parentOf(parent)) === WHOLE ? nameOf(node) : undefined
  // esbuild writes `export { a }` as `__export(exports, { a: () => a })`, at the top of the module.
  if (node.type !== 'ArrowFunctionExpression' || site.node.type !== 'Identifier' || node.body !== site.node)
    return undefined
  const property = parentOf(parent)
  const call = parentOf(parentOf(property)).node
  const isGetter = call.type === 'CallExpression' && call.arguments.length === 2 && node.params.length === 0
  return isGetter && site.script.enclosing(call, isFunction).type === 'Program' ? nameOf(property.node) : undefined
}

function isExported(node: AnyNode, script: Script): boolean {
  return exportedName({ script, node }) !== undefined
}

/** A module can read its own exports, too. */
function isOwnExportRead(node: AnyNode, script: Script): boolean {
  if (node.type !== 'MemberExpression' || script.isWritten(node)) return false
  return isNamed(node.object, 'exports') || isModuleExports(node.object) || node.object.type === 'ThisExpression'
}

function isReturned(node: AnyNode, script: Script): boolean {
  return script.parentOf(node).type === 'ReturnStatement'
}

/** Both questions end at the nodes that cannot be followed further; the caller decides whether it understands those. */
export class Flow {
  private readonly open = new Set<AnyNode>()
  private steps = 0

  /** `paths` are all the modules that take part. */
  constructor(
    private readonly paths: ReadonlySet<string>,
    private readonly files: Scripts,
  ) {}

  /** If so, the answers so far may be incomplete. */
  get hasGivenUp(): boolean {
    return this.steps > MOST_STEPS
  }

  /** The expressions that may make the value at `site`. */
  sourcesOf(site: Site): Site[] {
    if (this.open.has(site.node) || this.open.size > MOST_DEPTH) return [site]
    this.open.add(site.node)
    const sources = this.follow(site, (next) => this.stepBack(next))
    this.open.delete(site.node)
    return sources
  }

  /** The expressions at which the value at `site` is put to use. */
  usesOf(site: Site): Site[] {
    return this.follow(site, (next) => this.stepForward(next))
  }

  /** Follows `step` until it gives undefined, and gives the sites where it did. */
  private follow(start: Site, step: (site: Site) => Site[] | undefined): Site[] {
    const reached = new Map([[start.node, start]])
    const ends: Site[] = []
    for (const site of reached.values()) {
      this.steps++
      const next = this.hasGivenUp ? undefined : step(site)
      if (!next) ends.push(site)
      for (const other of next ?? []) if (!reached.has(other.node)) reached.set(other.node, other)
    }
    return ends
  }

  private stepBack(site: Site): Site[] | undefined {
    const { node, script } = site
    switch (node.type) {
      case 'Identifier':
        return this.valuesOfVariable(site)
      case 'ConditionalExpression':
        return [at(site, node.consequent), at(site, node.alternate)]
      case 'LogicalExpression':
        return node.operator === '&&' ? [at(site, node.right)] : [at(site, node.left), at(site, node.right)]
      case 'SequenceExpression':
        return [at(site, node.expressions.at(-1)!)]
      case 'AssignmentExpression':
        return node.operator === '=' ? [at(site, node.right)] : undefined
      case 'MemberExpression':
        return this.exportsRead(at(site, node.object), nameOf(node))
      case 'CallExpression':
        return script.loads.has(node)
          ? this.exportsOf(script.loads.get(node), WHOLE)
          : this.resultsOf(at(site, node.callee))
      default:
        return undefined
    }
  }

  private valuesOfVariable(site: Site): Site[] | undefined {
    const values = site.script.variableOf(site.node)?.writes.map((write) => this.valuesWritten(at(site, write)))
    return values?.every((value) => value !== undefined) ? values.flat() : undefined
  }

  private valuesWritten(write: Site): Site[] | undefined {
    const parent = parentOf(write)
    const { node } = parent
    if (node.type === 'AssignmentExpression') return [parent]
    if (node.type === 'VariableDeclarator') {
      if (node.init) return [at(write, node.init)]
      return /^For(In|Of)/.test(parentOf(parentOf(parent)).node.type) ? undefined : []
    }
    if (node.type === 'Property') {
      const owner = parentOf(parentOf(parent)).node
      const object = owner.type === 'VariableDeclarator' && owner.init
      return object ? this.exportsRead(at(write, object), nameOf(node)) : undefined
    }
    if (!isFunction(node)) return undefined
    return node.id === write.node ? [parent] : this.argumentsOf(parent, (node.params as AnyNode[]).indexOf(write.node))
  }

  /** Undefined where the function may also be called from a place that cannot be seen. */
  private argumentsOf(callee: Site, index: number): Site[] | undefined {
    const values: Site[] = []
    for (const use of this.usesOf(callee)) {
      const call = parentOf(use).node
      if (call.type !== 'CallExpression' || call.callee !== use.node) return undefined
      const given = call.arguments.slice(0, index + 1)
      if (given.some((argument) => argument.type === 'SpreadElement')) return undefined
      if (given[index]) values.push(at(use, given[index]))
    }
    return values
  }

  private resultsOf(callee: Site): Site[] | undefined {
    const results: Site[] = []
    for (const { script, node } of this.sourcesOf(callee)) {
      // TypeScript writes `exports.a = void 0` before it gives the real value.
      if (node.type === 'UnaryExpression' && node.operator === 'void') continue
      if (!isFunction(node) || node.async || node.generator) return undefined
      if (node.body.type !== 'BlockStatement') results.push({ script, node: node.body })
      for (const value of script.select(isReturned))
        if (script.enclosing(value, isFunction) === node) results.push({ script, node: value })
    }
    return results
  }

  /** The values of `object.name`, where `object` is a required module, or a variable that holds just that. */
  private exportsRead(object: Site, name: string | undefined): Site[] | undefined {
    const { script } = object
    const [write, ...others] = script.variableOf(object.node)?.writes ?? []
    const declarator = write && others.length === 0 ? script.parentOf(write) : undefined
    const call = declarator?.type === 'VariableDeclarator' ? declarator.init : object.node
    return call && name !== undefined ? this.exportsOf(script.loads.get(call), name) : undefined
  }

  private exportsOf(path: string | undefined, name: string): Site[] | undefined {
    if (path === undefined) return undefined
    const script = this.files.scriptAt(path)
    const values = script
      .select(isExported)
      .map((node) => ({ script, node }))
      .filter((site) => exportedName(site) === name)
    return values.length > 0 ? values : undefined
  }

  private stepForward(site: Site): Site[] | undefined {
    const { node, script } = site
    const parent = parentOf(site)
    const outer = parent.node
    const readsOf = (name: AnyNode): Site[] | undefined => script.variableOf(name)?.reads.map((read) => at(site, read))
    if (node.type === 'FunctionDeclaration') return readsOf(node.id!)
    if (node.type === 'FunctionExpression' && node.id && readsOf(node.id)?.length) return undefined
    const name = exportedName(site)
    if (name !== undefined) {
      const imports = this.importsOf(script, name)
      return imports && outer.type === 'AssignmentExpression' ? [...imports, parent] : imports
    }
    switch (outer.type) {
      case 'VariableDeclarator':
        return readsOf(outer.id)
      case 'Property':
        return script.isWritten(node) ? readsOf(node) : undefined
      case 'AssignmentExpression': {
        const reads = outer.right === node ? readsOf(outer.left) : []
        return reads && [...reads, parent]
      }
      case 'SequenceExpression':
        return outer.expressions.at(-1) === node ? [parent] : []
      case 'ConditionalExpression':
        return outer.test === node ? [] : [parent]
      case 'LogicalExpression':
        return [parent]
      case 'ExpressionStatement':
      case 'IfStatement':
      case 'UnaryExpression':
        return []
      default:
        return undefined
    }
  }

  /** Where an export is read. Undefined where a module's exports are passed on as a whole. */
  private importsOf(exporter: Script, name: string): Site[] | undefined {
    const { path } = exporter.file
    const importers = this.files.importersOf(path).filter((other) => this.paths.has(other))
    const calls = importers.flatMap((other) => {
      const script = this.files.scriptAt(other)
      return [...script.loads].flatMap(([node, target]) => (target === path ? { script, node } : []))
    })
    if (name === WHOLE) return calls
    if (this.open.has(exporter.nodes[0]!)) return undefined
    const reads = exporter
      .select(isOwnExportRead)
      .flatMap((node) => (nameOf(node) === name ? { script: exporter, node } : []))
    this.open.add(exporter.nodes[0]!)
    const picked = calls.flatMap((call) => this.usesOf(call)).map((use) => membersRead(use, name))
    this.open.delete(exporter.nodes[0]!)
    return picked.every((sites) => sites !== undefined) ? [...reads, ...picked.flat()] : undefined
  }
}

/** Where `use.name` or `{ name } = use` takes that member; undefined if the use may take any. */
function membersRead(use: Site, name: string): Site[] | undefined {
  const { node } = parentOf(use)
  const pattern = node.type === 'VariableDeclarator' && node.id.type === 'ObjectPattern' ? node.id : undefined
  const members: AnyNode[] = pattern?.properties ?? [node]
  if (!pattern && node.type !== 'MemberExpression') return undefined
  if (members.some((member) => nameOf(member) === undefined)) return undefined
  return members
    .filter((member) => nameOf(member) === name)
    .map((member) => at(use, member.type === 'Property' ? member.value : member))
}
