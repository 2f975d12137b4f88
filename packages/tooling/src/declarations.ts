import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { rollup, type Plugin } from 'rollup'
import { dts } from 'rollup-plugin-dts'
import { ENTRY_POINTS } from './entry-points'

const SCRATCH = path.resolve('dist/types')

function declarationOf(source: string): string {
  return path.join(SCRATCH, source.replace(/\.ts$/, '.d.ts'))
}

const workspaces: Plugin = {
  name: 'workspaces',
  resolveId(id) {
    const [, name, rest] = /^@minac\/(\w+)(?:\/(.+))?$/.exec(id) ?? []
    const source = rest === 'helpers' ? 'helpers/index' : (rest ?? 'index')
    return name && declarationOf(`packages/${name}/src/${source}.ts`)
  },
}

/** Writes the types of each public module as one file, for `import` and for `require`. */
export async function buildDeclarations(): Promise<void> {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  const flags = ['--noEmit', 'false', '--noCheck', '--declaration', '--emitDeclarationOnly', '--rootDir', '.']
  execFileSync(process.execPath, [tsc, ...flags, '--outDir', SCRATCH], { stdio: 'inherit' })
  for (const [name, { source, isDefault }] of Object.entries(ENTRY_POINTS)) {
    const options = { plugins: [workspaces, dts()], treeshake: { moduleSideEffects: false }, onwarn: () => {} }
    const bundle = await rollup({ input: declarationOf(source), ...options })
    const { code } = (await bundle.generate({ format: 'es' })).output[0]
    fs.writeFileSync(`dist/${name}.d.mts`, code)
    fs.writeFileSync(
      `dist/${name}.d.cts`,
      isDefault ? code.replace(/^export \{ (\w+) as default \};/m, 'export = $1;') : code,
    )
  }
  fs.rmSync(SCRATCH, { recursive: true })
}
