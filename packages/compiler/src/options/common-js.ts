// A config script as CommonJS, which can be run afresh in each build.
import { loadEsbuild } from '@minac/project'
import { parse, type AnyNode, type ExportNamedDeclaration, type Program } from 'acorn'
import { ancestor, simple } from 'acorn-walk'
import type * as Esbuild from 'esbuild'

/** The names by which the code reaches what CommonJS lacks. */
export const HOOKS = {
  /** It is given the promise of the script's end, if that awaits at its top level. */
  waitFor: '__minacWaitFor',
  import: '__minacImport',
  meta: '__minacMeta',
}

interface CommonJs {
  code: string
  /** The requests of its `import` statements. */
  imports: string[]
}

function optionsFor(filename: string): Esbuild.TransformOptions {
  return {
    loader: /\.[cm]?ts$/.test(filename) ? 'ts' : 'js',
    define: { 'import.meta': HOOKS.meta },
    logLevel: 'silent',
  }
}

function parseModule(code: string): Program {
  return parse(code, { ecmaVersion: 'latest', sourceType: 'module' })
}

/** For code that esbuild has read. CommonJS need not be a valid module. */
function parseAny(code: string): Program {
  try {
    return parseModule(code)
  } catch {
    return parse(code, { ecmaVersion: 'latest', allowReturnOutsideFunction: true })
  }
}

function awaitsAtTopLevel(program: Program): boolean {
  let awaits = false
  const note = (node: AnyNode, _: unknown, ancestors: AnyNode[]): void => {
    const isAwait = node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await)
    awaits ||= isAwait && !ancestors.some(({ type }) => type.includes('Function'))
  }
  ancestor(program, { AwaitExpression: note, ForOfStatement: note })
  return awaits
}

function withImportHook(code: string, program: Program): string {
  const starts: number[] = []
  simple(program, { ImportExpression: ({ start }) => void starts.push(start) })
  const replace = (text: string, start: number): string =>
    text.slice(0, start) + HOOKS.import + text.slice(start + 'import'.length)
  return starts.sort((a, b) => b - a).reduce(replace, code)
}

/** Moves the statements into an async function. In esbuild's output, one `export { … }` holds all the exports. */
function withoutTopLevelAwait(code: string): string {
  const { body } = parseModule(code)
  const textOf = ({ start, end }: AnyNode): string => code.slice(start, end)
  const links = body.filter(({ type }) => type === 'ImportDeclaration' || type === 'ExportAllDeclaration')
  const exports = body.filter((node): node is ExportNamedDeclaration => node.type === 'ExportNamedDeclaration')
  const statements = body.filter(({ type }) => !/^(Import|Export)/.test(type))
  const specifiers = exports.flatMap((node) => node.specifiers)
  return [
    ...links.map(textOf),
    ...specifiers.map(({ exported }, n) => `let __minac${n}; export { __minac${n} as ${textOf(exported)} };`),
    `${HOOKS.waitFor}((async () => {`,
    ...statements.map(textOf),
    ...specifiers.map(({ local }, n) => `__minac${n} = ${textOf(local)};`),
    '})())',
  ].join('\n')
}

/** For `require`, which cannot wait. */
export function toCommonJsAtOnce(text: string, filename: string): string {
  const supported = { 'dynamic-import': false }
  return loadEsbuild().transformSync(text, { ...optionsFor(filename), format: 'cjs', supported }).code
}

export async function toCommonJs(text: string, filename: string): Promise<CommonJs> {
  const convert = async (code: string, format?: Esbuild.Format): Promise<string> =>
    (await loadEsbuild().transform(code, { ...optionsFor(filename), format })).code
  if (!/\b(import|from|await)\b/.test(text)) return { code: await convert(text, 'cjs'), imports: [] }

  const plain = await convert(text)
  const program = parseAny(plain)
  const imports = program.body.flatMap((node) => ('source' in node && node.source ? String(node.source.value) : []))
  const hooked = withImportHook(plain, program)
  const linked = awaitsAtTopLevel(program) ? withoutTopLevelAwait(await convert(hooked, 'esm')) : hooked
  return { code: await convert(linked, 'cjs'), imports }
}
