// Turns each top-level declaration of the runtime's helpers into ES5 text that a bundle can include on its own.
import fs from 'node:fs'
import path from 'node:path'
import swc from '@swc/core'
import esbuild from 'esbuild'
import ts from 'typescript'

interface Declaration {
  name: string
  /** TypeScript, without `export`. */
  text: string
  mentions: Set<string>
}

interface CompiledHelper {
  alias: string
  minified: string
  readable: string
  needs: string[]
}

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'

/** Only syntax that lowers without support code. esbuild then refuses anything else that is not ES5. */
const LOWERED_SYNTAX = [
  'transform-arrow-functions',
  'transform-block-scoping',
  'transform-shorthand-properties',
  'transform-optional-catch-binding',
]

function namesIn(node: ts.Node, names = new Set<string>()): Set<string> {
  if (ts.isTypeNode(node)) return names
  const isLabel = !ts.isShorthandPropertyAssignment(node.parent) && (node.parent as ts.NamedDeclaration).name === node
  if (ts.isIdentifier(node) && !isLabel) names.add(node.text)
  node.forEachChild((child) => void namesIn(child, names))
  return names
}

function declarationsOf(file: string): Declaration[] {
  const source = ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true)
  return source.statements.flatMap((statement) => {
    const declared = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement
    if (!declared || !(ts.isFunctionDeclaration(declared) || ts.isVariableDeclaration(declared))) return []
    const text = statement.getText().replace(/^export /, '')
    return text.startsWith('declare ') ? [] : [{ name: declared.name!.getText(), text, mentions: namesIn(statement) }]
  })
}

function aliasAt(index: number): string {
  return `$${LETTERS[index % LETTERS.length]}${index < LETTERS.length ? '' : Math.floor(index / LETTERS.length)}`
}

export async function compileHelpers(folder: string): Promise<Record<string, CompiledHelper>> {
  const files = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'))
  const sorted = files.map((file) => file.replaceAll('\\', '/')).sort()
  const declarations = sorted.flatMap((file) => declarationsOf(path.join(folder, file)))
  const aliases = new Map(declarations.map(({ name }, index) => [name, aliasAt(index)]))
  const repeated = declarations.find(({ name }, index) => aliases.get(name) !== aliasAt(index))
  if (repeated) throw new Error(`Two helpers are named ${repeated.name}; they share one scope in the output.`)

  const compile = async ({ name, text, mentions }: Declaration): Promise<[string, CompiledHelper]> => {
    const alias = aliases.get(name)!
    const { code: readable } = await swc.transform(text, {
      isModule: false,
      jsc: { parser: { syntax: 'typescript' }, preserveAllComments: false },
      env: { targets: { chrome: '120' }, include: LOWERED_SYNTAX },
    })
    const renamed = readable.replace(/^(function|var) \w+/, (_, keyword: string) => `${keyword} ${alias}`)
    const { code } = await esbuild.transform(renamed, {
      minify: true,
      target: 'es5',
      define: Object.fromEntries(aliases),
    })
    const needs = [...mentions].filter((other) => other !== name && aliases.has(other))
    return [name, { alias, minified: code.trim(), readable, needs }]
  }
  return Object.fromEntries(await Promise.all(declarations.map(compile)))
}
