// Bundles the workspaces into dist/, the one folder that is published.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import esbuild from 'esbuild'
import { bundleOptions } from './bundle-options'

const output = { ...bundleOptions, outdir: 'dist', outExtension: { '.js': '.cjs' } }

async function buildCli(): Promise<void> {
  await esbuild.build({ ...output, entryPoints: { cli: 'packages/cli/src/index.ts' }, minifyWhitespace: true })
  const bundle = fs.readFileSync('dist/cli.cjs')
  if (bundle.some((byte) => byte > 127)) throw new Error('The launcher reads the bundle as ASCII, and it is not.')
  const hash = createHash('sha1').update(bundle).digest('hex').slice(0, 12)
  await esbuild.build({
    ...output,
    entryPoints: ['packages/cli/src/bin/*.ts'],
    outdir: 'dist/bin',
    banner: { js: '#!/usr/bin/env node' },
    define: { BUNDLE_HASH: JSON.stringify(hash) },
  })
  // The first run writes the code cache.
  execFileSync(process.execPath, ['dist/bin/minac.cjs', '--version'])
}

for (const file of fs.existsSync('dist') ? fs.readdirSync('dist') : [])
  if (file.endsWith('.cache')) fs.rmSync(`dist/${file}`)
await Promise.all([
  esbuild.build({
    ...output,
    entryPoints: {
      index: 'packages/compiler/src/public.ts',
      runtime: 'packages/runtime/src/index.ts',
      'runtime-thread': 'packages/runtime/src/loader/thread.ts',
    },
  }),
  buildCli(),
])
