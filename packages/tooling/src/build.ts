// Bundles the workspaces into dist/, the one folder that is published.
import fs from 'node:fs'
import esbuild from 'esbuild'
import { compileHelpers } from './compile-helpers'

const helpers = await compileHelpers('packages/runtime/src/helpers')
fs.mkdirSync('dist', { recursive: true })
await esbuild.build({
  entryPoints: { index: 'packages/compiler/src/index.ts' },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['esbuild'],
  define: { COMPILED_HELPERS: JSON.stringify(helpers) },
})
