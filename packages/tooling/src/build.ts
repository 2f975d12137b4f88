// Bundles the workspaces into dist/, the one folder that is published. With --no-types it leaves out the slow step.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import esbuild from 'esbuild'
import { bundleOptions } from './bundle-options'
import { ENTRY_POINTS } from './entry-points'
import { collectLicences } from './licences'
import { fromSharedBundle, SHARED_ENTRY } from './shared-bundle'
import { writeShippedFiles } from './shipped-files'

/** So that `require` gives the default export itself. */
const EXPORT_DEFAULT_AS_MODULE =
  'module.exports = Object.assign(module.exports.default, { default: module.exports.default });'

/** A browser cannot load the shared bundle, so what runs there has its own copy of all that it imports. */
const FOR_BROWSERS: esbuild.BuildOptions = { format: 'esm', inject: [], plugins: [] }

const metafiles: esbuild.Metafile[] = []

async function bundle(options: esbuild.BuildOptions): Promise<void> {
  const result = await esbuild.build({
    ...bundleOptions,
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    plugins: [fromSharedBundle],
    ...options,
    metafile: true,
  })
  metafiles.push(result.metafile)
}

function reExport(names: string[]): string {
  const named = `export const { ${names.filter((name) => name !== 'default').join(', ')} } = exports`
  return names.includes('default') ? `${named}\nexport default exports.default` : named
}

async function buildLibrary(): Promise<void> {
  await bundle({
    entryPoints: {
      'check-types': 'packages/check/src/types/index.ts',
      scripts: 'packages/scripts/src/index.ts',
      downlevel: 'packages/downlevel/src/index.ts',
      'lsp-thread': 'packages/language/src/server/diagnostics/thread.ts',
      'webpack-loader': 'packages/plugins/src/webpack-loader.ts',
      'runtime-thread': 'packages/runtime/src/loader/thread.ts',
    },
  })
  await bundle({ entryPoints: { 'native-import': 'packages/project/src/native-import.ts' }, supported: {} })
  for (const [name, { source, isDefault }] of Object.entries(ENTRY_POINTS)) {
    const footer = isDefault ? { js: EXPORT_DEFAULT_AS_MODULE } : undefined
    await bundle({ entryPoints: { [name]: source }, footer })
    const names = Object.keys(createRequire(import.meta.url)(path.resolve(`dist/${name}.cjs`)) as object)
    const exported = isDefault ? 'export default exports' : reExport(names)
    fs.writeFileSync(`dist/${name}.mjs`, `import exports from './${name}.cjs'\n${exported}\n`)
  }
  await bundle({
    entryPoints: {
      helpers: 'packages/runtime/src/helpers/index.ts',
      'module-system': 'packages/runtime/src/loader/module-system.ts',
    },
    ...FOR_BROWSERS,
    outExtension: { '.js': '.mjs' },
    platform: 'neutral',
    target: 'es2017',
  })
}

/** The commands' launcher starts it from V8's code cache. */
async function buildShared(): Promise<void> {
  const stdin = { contents: SHARED_ENTRY, resolveDir: '.' }
  const alias = { 'node:child_process': './packages/tooling/src/child-process.ts' }
  await bundle({ stdin, alias, outdir: undefined, outfile: 'dist/compiler.cjs', plugins: [], minifyWhitespace: true })
  const code = fs.readFileSync('dist/compiler.cjs')
  if (code.some((byte) => byte > 127)) throw new Error('The launcher reads the bundle as ASCII, and it is not.')
  await bundle({
    entryPoints: ['packages/cli/src/bin/*.ts'],
    outdir: 'dist/bin',
    banner: { js: '#!/usr/bin/env node' },
    define: { BUNDLE_HASH: JSON.stringify(createHash('sha1').update(code).digest('hex').slice(0, 12)) },
  })
}

/** The page of `minac dev`, with glass-easel in it. */
async function buildPreview(): Promise<void> {
  await bundle({
    entryPoints: { client: 'packages/preview/src/client/main.ts' },
    outdir: 'dist/preview',
    outExtension: {},
    ...FOR_BROWSERS,
    platform: 'browser',
    target: 'es2022',
    supported: {},
    loader: { '.css': 'text' },
    minifyWhitespace: true,
  })
}

async function buildLanguageServer(): Promise<void> {
  await bundle({
    entryPoints: { lsp: 'packages/language/src/server/index.ts' },
    alias: { '@vscode/l10n': './packages/language/src/server/english.ts' },
    minifyWhitespace: true,
  })
}

fs.rmSync('dist', { recursive: true, force: true })
await buildShared()
await Promise.all([buildLibrary(), buildPreview(), buildLanguageServer()])
writeShippedFiles()
fs.writeFileSync('dist/LICENSES.md', collectLicences(metafiles))
if (!process.argv.includes('--no-types')) await (await import('./declarations')).buildDeclarations()
