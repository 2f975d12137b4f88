// Packages that are not built, linked by the real npm and pnpm. None comes from a registry.
import { execSync, spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test, vi } from 'vitest'
import { ProjectBuilder } from '../../dist/compiler.cjs'
import { MINAC_CLI } from '../conformance/minac.js'
import { buildCleanly, host, page, program } from '../support/app.js'
import { makeFolder, placesOf, REPOSITORY, stopWhenFinished, writeFiles } from '../support/project.js'

const PNPM = `"${process.execPath}" "${path.join(REPOSITORY, 'node_modules/pnpm/bin/pnpm.cjs')}"`

function workspace(range) {
  const manifest = (name, uses, more) => ({
    name: `@acme/${name}`,
    version: '1.0.0',
    dependencies: Object.fromEntries(uses.map((other) => [`@acme/${other}`, range])),
    ...more,
  })
  const app = program(
    {},
    {
      'package.json': manifest('app', ['logic', 'ui']),
      ...page('pages/home', {
        js: "import { twice } from '@acme/logic'\nPage({ data: { n: twice(4) } })",
        json: { usingComponents: { card: '@acme/ui/card/index', tag: '@acme/logic/tag' } },
        wxml: '<card titel="{{n}}"/><tag/>',
      }),
    },
  )
  return {
    'package.json': { private: true, workspaces: ['packages/*'] },
    'pnpm-workspace.yaml': "packages: ['packages/*']",
    ...Object.fromEntries(Object.entries(app).map(([file, text]) => [`packages/app/${file}`, text])),
    'packages/base/package.json': manifest('base', [], { main: 'index.ts' }),
    'packages/base/index.ts': 'export enum Factor { Two = 2 }',
    'packages/base/_colors.scss': '$brand: red;',
    'packages/logic/package.json': manifest('logic', ['base'], {
      type: 'module',
      exports: { '.': './src/index.ts', './tag': './src/tag/tag.ts' },
    }),
    'packages/logic/src/index.ts': "export * from './twice.js'\nexport type { Gone } from './types'",
    'packages/logic/src/twice.ts':
      "import { Factor } from '@acme/base'\nexport const twice = (n: number): number => n * Factor.Two",
    'packages/logic/src/tag/tag.ts': 'Component({})',
    'packages/logic/src/tag/tag.json': { component: true },
    'packages/logic/src/tag/tag.wxml': 'tag',
    'packages/logic/src/tag/tag.less': '@top: 3px; .tag { top: @top }',
    'packages/ui/package.json': manifest('ui', ['base'], { miniprogram: 'src' }),
    'packages/ui/src/card/index.ts':
      'Component({ properties: { title: Number }, data: { mode: import.meta.env.MODE as string } })',
    'packages/ui/src/card/index.json': { component: true },
    'packages/ui/src/card/index.wxml': '{{title}}',
    'packages/ui/src/card/index.scss': '@use "@acme/base/colors"; .card { color: colors.$brand }',
  }
}

test.each([
  ['npm', '*', 'npm install --offline --no-audit --no-fund'],
  ['pnpm', 'workspace:*', `${PNPM} install --offline --store-dir .store --config.update-notifier=false`],
])(
  'in a workspace of %s, packages are built from their sources, and an edit there rebuilds',
  async (_, range, command) => {
    const cwd = makeFolder(workspace(range))
    execSync(command, { cwd, stdio: 'pipe' })
    const root = path.join(cwd, 'packages/app')

    const { app, registered } = host((await buildCleanly(root)).outDir)
    await app.loadPackage()
    expect(registered['pages/home'].data).toEqual({ n: 8 })
    expect(registered['miniprogram_npm/@acme/ui/card/index'].data).toEqual({ mode: 'production' })
    expect(placesOf(await new ProjectBuilder({ root }).check({ types: true }))).toEqual([
      'pages/home.wxml:1:7 unknown-attribute',
    ])

    const child = spawn(process.execPath, [MINAC_CLI, 'build', root, '--target', 'weapp', '--watch'])
    stopWhenFinished(child)
    const built = (file) => fs.readFileSync(path.join(root, '.minac/weapp/miniprogram_npm/@acme', file), 'utf8')
    const waitFor = (file, text) => vi.waitFor(() => expect(built(file)).toContain(text), { timeout: 30_000 })
    await waitFor('logic/src/tag/tag.wxss', 'top:3px')
    writeFiles(cwd, { 'packages/base/_colors.scss': '$brand: blue;' })
    await waitFor('ui/card/index.wxss', 'color:blue')
    writeFiles(cwd, { 'packages/base/index.ts': 'export enum Factor { Two = 777 }' })
    await waitFor('base/index.js', '777')
  },
)
