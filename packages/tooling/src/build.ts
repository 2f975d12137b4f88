// Bundles the workspaces into dist/, the one folder that is published.
import esbuild from 'esbuild'
import { bundleOptions } from './bundle-options'

const output = { ...bundleOptions, outdir: 'dist', outExtension: { '.js': '.cjs' } }
await Promise.all([
  esbuild.build({ ...output, entryPoints: { index: 'packages/compiler/src/public.ts' } }),
  esbuild.build({
    ...output,
    entryPoints: { 'bin/minac': 'packages/cli/src/minac.ts' },
    banner: { js: '#!/usr/bin/env node' },
  }),
])
