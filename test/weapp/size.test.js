import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { page, program } from '../support/app.js'
import { BROWSER, openPage } from '../support/browser.js'
import { makeFolder, runMinac } from '../support/project.js'

const project = (files) =>
  makeFolder(
    program(
      { subpackages: ['a', 'b'].map((root) => ({ root, pages: ['p'] })) },
      {
        ...page('pages/home', { wxml: '<image src="/img/logo.png"/><image src="/img/copy.png"/>' }),
        ...page('a/p', { js: "require('../only-a'); require('../shared'); require('pkg')" }),
        ...page('b/p', { js: "require('../shared')" }),
        ...{
          'only-a.js': 'exports.a = 1',
          'shared.js': 'exports.b = 1',
          'dead.js': '',
          'node_modules/pkg/index.js': 'exports.c = 1',
        },
        ...{
          'img/logo.png': 'x'.repeat(3000),
          'img/copy.png': 'x'.repeat(3000),
          'img/forgotten.png': 'y'.repeat(5000),
        },
        ...files,
      },
    ),
  )
const size = (root, ...args) => runMinac(['size', ...args], { cwd: root })

test('shows packages, their largest files, and what could move or go', () => {
  const root = project()
  const { stdout, status } = size(root)
  expect(status).toBe(0)
  expect(stdout).toMatch(/Largest in __APP__.*\n +4\.9 KB +img\/forgotten\.png/)
  expect(stdout).toContain('its own count may differ')
  expect(JSON.parse(size(root, '--format', 'json').stdout).suggestions).toMatchObject([
    { kind: 'unmentioned', path: 'img/forgotten.png', bytes: 5000 },
    { kind: 'duplicate', path: 'img/copy.png', other: 'img/logo.png' },
    { kind: 'move', path: 'only-a.js', other: 'a/' },
  ])
  expect(fs.existsSync(path.join(root, '.minac'))).toBe(false)
})

test('exits with 1 over a limit', () => {
  const { stdout, status } = size(project({ 'img/huge.png': 'z'.repeat(2 * 1024 * 1024) }))
  expect([status, /__APP__ +\(.* over the limit\)/.test(stdout)]).toEqual([1, true])
})

test.each([
  [
    'shared.js',
    /^shared\.js is in __APP__, shared by 2 packages:\s+app\.json\s+→ a\/p\.json\s+→ a\/p\.js\s+→ shared\.js\s+app\.json\s+→ b\/p\.json/,
  ],
  ['node_modules/pkg/index.js', /is in a\/, moved to a\/miniprogram_npm\/pkg\/index\.js:/],
  ['img/forgotten.png', /assets are always kept/],
  ['dead.js', /is left out/],
])('--why %s', (file, expected) => expect(size(project(), '--why', file).stdout).toMatch(expected))

test('a wrong --why or --html is a wrong call, and overwrites nothing', () => {
  const root = project({ 'notes.html': 'mine' })
  expect([size(root, '--why', 'nothing.js').status, size(root, '--html', 'notes.html').status]).toEqual([2, 2])
  expect(fs.readFileSync(path.join(root, 'notes.html'), 'utf8')).toBe('mine')
})

test.skipIf(!BROWSER || process.platform === 'win32')('the treemap, in Chromium', async () => {
  const name = 'img/a"><img src=x onerror=alert(1)>.png'
  const root = project({ [name]: 'z'.repeat(10_000) })
  for (let run = 0; run < 2; run++) expect(size(root, '--html', 'map.html').status).toBe(0)
  const { page: tab, errors } = await openPage({ width: 1280, height: 900 })
  const requests = []
  tab.on('request', (request) => requests.push(request.url()))
  await tab.goto(pathToFileURL(path.join(root, 'map.html')).href)
  const boxes = await tab.$$eval('.file', (files) =>
    files.map((box) => [box.title.replace(/: [^:]*$/, ''), [box.offsetWidth * box.offsetHeight, box.textContent]]),
  )
  const byName = Object.fromEntries(boxes)
  expect(byName[name][1]).toContain('a"><img src=x')
  expect(byName[name][0] / byName['img/forgotten.png'][0]).toBeCloseTo(2, 1)
  expect([await tab.locator('img').count(), errors, requests.length]).toEqual([0, [], 1])
})
