// A config script as CommonJS, which can be run afresh in each build.
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type { AnyNode, ExportNamedDeclaration, Program } from 'acorn'
import type * as Esbuild from 'esbuild'

/** The function to which a script that awaits at its top level hands the promise of its end. */
export const WAIT_FOR = '__minacWaitFor'

export interface CommonJs {
  code: string
  /** The requests of its `import` statements. */
  imports: string[]
}

export function transformOptions(filename: string): Esbuild.TransformOptions {
  const define = {
    'import.meta.url': JSON.stringify(pathToFileURL(filename).href),
    'import.meta.dirname': JSON.stringify(path.dirname(filename)),
    'import.meta.filename': JSON.stringify(filename),
  }
  const loader = /\.[cm]?ts$/.test(filename) ? 'ts' : 'js'
  return { format: 'cjs', loader, define, supported: { 'dynamic-import': false }, logLevel: 'silent' }
}

async function awaitsAtTopLevel(program: Program): Promise<boolean> {
  const { ancestor } = await import('acorn-walk')
  let awaits = false
  const note = (node: AnyNode, _: unknown, ancestors: AnyNode[]): void => {
    const isAwait = node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await)
    awaits ||= isAwait && !ancestors.some(({ type }) => type.includes('Function'))
  }
  ancestor(program, { AwaitExpression: note, ForOfStatement: note })
  return awaits
}

/** Moves the statements into an async function. In esbuild's output, one `export { … }` holds all the exports. */
function withoutTopLevelAwait(code: string, { body }: Program): string {
  const textOf = ({ start, end }: AnyNode): string => code.slice(start, end)
  const links = body.filter(({ type }) => type === 'ImportDeclaration' || type === 'ExportAllDeclaration')
  const exports = body.filter((node): node is ExportNamedDeclaration => node.type === 'ExportNamedDeclaration')
  const statements = body.filter(({ type }) => !/^(Import|Export)/.test(type))
  const specifiers = exports.flatMap((node) => node.specifiers)
  return [
    ...links.map(textOf),
    ...specifiers.map(({ exported }, n) => `let __minac${n}; export { __minac${n} as ${textOf(exported)} };`),
    `${WAIT_FOR}((async () => {`,
    ...statements.map(textOf),
    ...specifiers.map(({ local }, n) => `__minac${n} = ${textOf(local)};`),
    '})())',
  ].join('\n')
}

export async function toCommonJs(esbuild: typeof Esbuild, text: string, filename: string): Promise<CommonJs> {
  const options = transformOptions(filename)
  const mayLinkOrAwait = /\b(import|from|await)\b/.test(text)
  // CommonJS need not be a valid module. A true fault shows again below.
  const esm = mayLinkOrAwait && (await esbuild.transform(text, { ...options, format: 'esm' }).catch(() => undefined))
  if (!esm) return { code: (await esbuild.transform(text, options)).code, imports: [] }

  const program = (await import('acorn')).parse(esm.code, { ecmaVersion: 'latest', sourceType: 'module' })
  const imports = program.body.flatMap((node) => ('source' in node && node.source ? String(node.source.value) : []))
  const input = (await awaitsAtTopLevel(program)) ? withoutTopLevelAwait(esm.code, program) : text
  return { code: (await esbuild.transform(input, options)).code, imports }
}
