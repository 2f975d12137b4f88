import fs from 'node:fs'
import type esbuild from 'esbuild'
import { compileHelpers } from './compile-helpers'

const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8')) as { version: string }

/** What every bundle of the workspaces is built with. */
export const bundleOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  external: ['esbuild'],
  supported: { 'dynamic-import': false },
  legalComments: 'none',
  // The ES module builds can be tree-shaken.
  mainFields: ['module', 'main'],
  define: {
    COMPILED_HELPERS: JSON.stringify(await compileHelpers('packages/runtime/src/helpers')),
    PACKAGE_VERSION: JSON.stringify(version),
  },
} satisfies esbuild.BuildOptions
