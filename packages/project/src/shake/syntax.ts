// What a script imports and exports, read from the code as it was written.
import type { SourceFile, Span } from '@minac/source'
import { parse, type AnyNode, type Identifier, type ImportDeclaration, type Literal, type Program } from 'acorn'
import { ancestor, full } from 'acorn-walk'
import { loaderOf, loadEsbuild } from '../logic/esbuild'
import { mayHaveWorklet } from '../logic/strict-mode'
import { declaredNames, findThisFreeNames, ignoresThis } from './declarations'

/** Among the names that are taken from a module, this one stands for all of them. */
export const EVERY_NAME = '*'

/** A variable of the module itself, or what another exports as `name`: with `EVERY_NAME`, its namespace. */
export type Export = { local: string; ignoresThis: boolean } | { request: string; name: string }

/** `all.name()`, after `import * as all`. The function gets the namespace as its `this`. The span is that of `all`. */
export interface NamespaceCall extends Span {
  request: string
  name: string
}

export interface ModuleSyntax {
  /** For each path in an `import` or `export … from`: how many statements have it, and the names that they take. */
  imports: Map<string, { statements: number; names: Set<string> }>
  /** Each `export * from`. The span ends before the path. */
  stars: (Span & { request: string })[]
  exports: Map<string, Export>
  calls: NamespaceCall[]
  /** It has `import` or `export`, and sets no `exports`. */
  isModule: boolean
  /** It is an ES module that means the same in one file with others. */
  canMerge: boolean
}

const COMMONJS_EXPORT = /\b(module\.exports|exports\.[\w$]+)\s*=[^=]/

function nameOf(node: Identifier | Literal): string {
  return node.type === 'Identifier' ? node.name : String(node.value)
}

/** `ancestors` end with a member, and then its object. */
function isCalled(ancestors: AnyNode[]): boolean {
  const [outer, callee] = ancestors.slice(ancestors.at(-3)!.type === 'ChainExpression' ? -4 : -3) as [AnyNode, AnyNode]
  if (outer.type === 'CallExpression') return outer.callee === callee
  return outer.type === 'TaggedTemplateExpression' && outer.tag === callee
}

/** The members that are read from `import * as local`. Any other use of it may read them all. */
function membersOf(program: Program, local: string, request: string, calls: NamespaceCall[]): string[] {
  const names: string[] = []
  ancestor(program, {
    Identifier(node, _, ancestors) {
      if (node.name === 'eval') names.push(EVERY_NAME)
      if (node.name !== local) return
      const parent = ancestors.at(-2)!
      const isMember = parent.type === 'MemberExpression' && parent.object === node
      const name = isMember && !parent.computed ? (parent.property as Identifier).name : EVERY_NAME
      names.push(name)
      if (isMember && isCalled(ancestors)) calls.push({ request, name, start: node.start, end: node.end })
    },
    ExportNamedDeclaration({ source, specifiers }) {
      if (!source && specifiers.some((item) => nameOf(item.local) === local)) names.push(EVERY_NAME)
    },
  })
  return names
}

function importedName(item: ImportDeclaration['specifiers'][number]): string {
  if (item.type === 'ImportSpecifier') return nameOf(item.imported)
  return item.type === 'ImportNamespaceSpecifier' ? EVERY_NAME : 'default'
}

function findExports(program: Program): Map<string, Export> {
  const imported = new Map<string, Export>()
  for (const { source, specifiers } of program.body.filter((node) => node.type === 'ImportDeclaration')) {
    for (const item of specifiers) imported.set(item.local.name, { request: nameOf(source), name: importedName(item) })
  }
  const thisFree = findThisFreeNames(program)
  const variable = (local: string): Export => imported.get(local) ?? { local, ignoresThis: thisFree.has(local) }

  const exports = new Map<string, Export>()
  for (const node of program.body) {
    if (node.type === 'ExportAllDeclaration' && node.exported) {
      exports.set(nameOf(node.exported), { request: nameOf(node.source), name: EVERY_NAME })
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const name of declaredNames(node.declaration)) exports.set(name, variable(name))
      for (const { local, exported } of node.specifiers) {
        const name = nameOf(local)
        exports.set(nameOf(exported), node.source ? { request: nameOf(node.source), name } : variable(name))
      }
    } else if (node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node
      const [declared] = declaration.type === 'Identifier' ? [] : declaredNames(declaration)
      const isFree = declaration.type === 'Identifier' ? thisFree.has(declaration.name) : ignoresThis(declaration)
      exports.set('default', declared === undefined ? { local: 'default', ignoresThis: isFree } : variable(declared))
    }
  }
  return exports
}

/** Whether the code depends on having a file, or a scope, to itself. */
function needsOwnFile(program: Program, text: string): boolean {
  let needs = mayHaveWorklet(text)
  if (needs || !/\b(require|eval)\b|\bimport\s*[(.]/.test(text)) return needs
  full(program, (node) => {
    if (node.type === 'Identifier') needs ||= node.name === 'require' || node.name === 'eval'
    else needs ||= node.type === 'ImportExpression' || (node.type === 'MetaProperty' && node.meta.name === 'import')
  })
  return needs
}

export function syntaxOfCode(text: string): ModuleSyntax {
  const program = parse(text, { ecmaVersion: 'latest', sourceType: 'module' })
  const imports: ModuleSyntax['imports'] = new Map()
  const stars: ModuleSyntax['stars'] = []
  const calls: NamespaceCall[] = []
  for (const node of program.body) {
    if (!('source' in node) || !node.source) continue
    const request = nameOf(node.source)
    const taken = imports.get(request) ?? { statements: 0, names: new Set() }
    imports.set(request, taken)
    taken.statements++
    if (node.type === 'ImportDeclaration') {
      const names = node.specifiers.flatMap((item) =>
        item.type === 'ImportNamespaceSpecifier'
          ? membersOf(program, item.local.name, request, calls)
          : importedName(item),
      )
      for (const name of names) taken.names.add(name)
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const { local } of node.specifiers) taken.names.add(nameOf(local))
    } else if (node.exported) taken.names.add(EVERY_NAME)
    else stars.push({ request, start: node.start, end: node.source.start })
  }
  const isModule = program.body.some(({ type }) => /^(Import|Export)/.test(type)) && !COMMONJS_EXPORT.test(text)
  const canMerge = isModule && !needsOwnFile(program, text)
  return { imports, stars, exports: findExports(program), calls, isModule, canMerge }
}

/** Undefined for what cannot be read as an ES module. */
export async function readSyntax({ text, origin }: SourceFile): Promise<ModuleSyntax | undefined> {
  if (!/\b(import|export)\b/.test(text) || loaderOf(origin) === 'json') return undefined
  try {
    if (loaderOf(origin) === 'js') return syntaxOfCode(text)
    const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } }
    const { transform } = loadEsbuild()
    const { code } = await transform(text, { loader: 'ts', target: 'es2022', tsconfigRaw, logLevel: 'silent' })
    return { ...syntaxOfCode(code), canMerge: false }
  } catch {
    // A real fault has been reported by the file's own compilation.
    return undefined
  }
}
