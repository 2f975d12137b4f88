// dist/compiler.cjs holds the one copy of the compiler and its libraries. Every other bundle takes them from there.
import { createRequire } from 'node:module'
import path from 'node:path'
import type esbuild from 'esbuild'

interface SharedBundle {
  modules: Record<string, () => object>
}

const WORKSPACES =
  'source ir ir/types syntax wxml wxs wxss emit platform project compiler compiler/files cli cli/classic'
const SHARED = [...WORKSPACES.split(' ').map((name) => `@minac/${name}`), 'postcss', 'jsonc-parser']

/** Each module starts when it is first asked for. Tests take the builder and its diagnostics from the top level. */
export const SHARED_ENTRY = `export * from '@minac/compiler'
export * from '@minac/source'
export const modules = { ${SHARED.map((name) => `'${name}': () => require('${name}')`).join()} }`

/** Works once dist/compiler.cjs has been written. */
export const fromSharedBundle: esbuild.Plugin = {
  name: 'shared-bundle',
  setup(build) {
    build.onResolve({ filter: /^\.\/compiler\.cjs$/ }, () => ({ external: true }))
    build.onResolve({ filter: /^@minac\/scripts$/ }, () => ({ path: './scripts.cjs', external: true }))
    build.onResolve({ filter: new RegExp(`^(${SHARED.join('|')})$`) }, ({ path }) => ({ path, namespace: 'shared' }))
    build.onLoad({ filter: /^/, namespace: 'shared' }, ({ path: name }) => {
      const module = `require('./compiler.cjs').modules['${name}']()`
      if (name === 'postcss') return { contents: `module.exports = ${module}` }
      // Variables, where a module of CommonJS would cost a getter at each use.
      const shared = createRequire(import.meta.url)(path.resolve('dist/compiler.cjs')) as SharedBundle
      return { contents: `export const { ${Object.keys(shared.modules[name]!()).join()} } = ${module}` }
    })
  },
}
