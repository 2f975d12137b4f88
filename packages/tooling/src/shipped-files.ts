// The files of dist/ that are no bundles: the config's schema, the types for apps, and the templates of `minac init`.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import type * as Compiler from '@minac/compiler'
import { PROGRAM_ASSET_EXTENSIONS } from '@minac/platform'
import { parse } from '@babel/parser'

/** The comment on each member of the interface `Config`. */
function describeOptions(): Map<string, string> {
  const text = fs.readFileSync('packages/compiler/src/options/options.ts', 'utf8')
  const { body } = parse(text, { sourceType: 'module', plugins: ['typescript'] }).program
  const declarations = body.map((node) => (node.type === 'ExportNamedDeclaration' ? node.declaration : undefined))
  const members = declarations.flatMap((node) =>
    node?.type === 'TSInterfaceDeclaration' && node.id.name === 'Config' ? node.body.body : [],
  )
  return new Map(
    members.map((member) => {
      const { start, end } = 'key' in member ? member.key : member
      return [text.slice(start!, end!), member.leadingComments![0]!.value.replace(/(^|\s*\n\s*)\*? ?/g, ' ').trim()]
    }),
  )
}

function configSchema(): object {
  const { OPTION_RULES } = createRequire(import.meta.url)(path.resolve('dist/compiler.cjs')) as typeof Compiler
  const descriptions = describeOptions()
  const options = Object.entries(OPTION_RULES).map(([key, { schema }]) => [
    key,
    { description: descriptions.get(key), ...schema },
  ])
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'minac.config.json',
    type: 'object',
    properties: { $schema: { type: 'string' }, ...Object.fromEntries(options) },
    additionalProperties: false,
  }
}

function clientTypes(): string {
  const modules = PROGRAM_ASSET_EXTENSIONS.filter((extension) => extension !== 'json').map(
    (extension) => `\ndeclare module '*.${extension}' {\n  const path: string\n  export default path\n}\n`,
  )
  return fs.readFileSync('packages/compiler/client.d.ts', 'utf8') + modules.join('')
}

/** Works once dist/compiler.cjs has been written. */
export function writeShippedFiles(): void {
  fs.writeFileSync('dist/config.schema.json', `${JSON.stringify(configSchema(), null, 2)}\n`)
  fs.writeFileSync('dist/client.d.ts', clientTypes())
  fs.cpSync('packages/cli/templates', 'dist/templates', { recursive: true })
}
