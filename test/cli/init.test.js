import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { program } from '../support/app.js'
import { makeFolder, readFolder, runMinac } from '../support/project.js'

const init = (cwd, ...args) => runMinac(['init', ...args], { cwd })

test('a new app is made in a new folder, and a second run changes nothing', () => {
  const cwd = makeFolder()
  const { stdout } = init(cwd, '我的 App')
  const root = path.join(cwd, '我的 App')
  const files = readFolder(root)
  expect(stdout.match(/(?<=^Added ).*/gm).sort()).toEqual(Object.keys(files))
  expect(JSON.parse(files['package.json']).name).toBe('app')
  expect(init(root, '--template', 'ts').stdout).toMatch(/template is not used.*Nothing is missing/s)
  expect(readFolder(root)).toEqual(files)
  expect(runMinac(['check', root, '--types']).stdout).toBe('No problems found.\n')
})

test('a new app leaves the files of its folder as they are', () => {
  const cwd = makeFolder({ 'README.md': 'mine', 'minac.config.ts': 'export default {}' })
  expect(init(cwd).stdout).toMatch(/Kept README.md\nKept minac.config.ts/)
  expect(readFolder(cwd)).toMatchObject({ 'README.md': 'mine', 'src/app.js': 'App({})\n' })
  expect(fs.existsSync(path.join(cwd, 'minac.config.json'))).toBe(false)
})

test('an existing project gets only what it lacks, in the style of its files', () => {
  const lines = [
    '{',
    '\t"name": "茶",',
    '\t"scripts": {',
    '\t\t"build": "gulp"',
    '\t},',
    '\t"dependencies": {',
    '\t\t"minac": "1",',
    '\t\t"typescript": "5"',
    '\t}',
    '}',
    '',
  ]
  const cwd = makeFolder(
    program({}, { 'package.json': `\uFEFF${lines.join('\r\n')}`, '.gitignore': '/node_modules\r\n*.local' }),
  )
  const before = readFolder(cwd)
  expect(init(cwd).stdout.split('\n').slice(0, 4)).toEqual([
    'Added minac.config.json',
    'Added to package.json: the script "dev", the script "watch", the script "check"',
    'Added to .gitignore: .minac/, private.*.key',
    'Kept the script "build". minac\'s would be: minac build',
  ])
  const added = [
    '"build": "gulp"',
    '"dev": "minac dev"',
    '"watch": "minac build --watch --mode development"',
    '"check": "minac check --types"',
  ]
  expect(readFolder(cwd)).toEqual({
    ...before,
    'package.json': before['package.json'].replace(added[0], added.join(',\r\n\t\t')),
    '.gitignore': '/node_modules\r\n*.local\r\n.minac/\r\nprivate.*.key\r\n',
    'minac.config.json': expect.stringContaining('"weapp"'),
  })
})

test('the entries of package.json keep their layout', () => {
  const cwd = makeFolder(program({}, { 'package.json': '{\n  "scripts": {},\n  "files": ["a", "b"]\n}\n' }))
  init(cwd)
  expect(readFolder(cwd)['package.json']).toMatch(
    /^\{\n {2}"scripts": \{\n {4}"dev".*\n {2}\},\n {2}"files": \["a", "b"\],\n {2}"devD/s,
  )
})

test('where `miniprogramRoot` is another tool’s output, the config says so', () => {
  const sources = Object.entries(program()).map(([file, text]) => [`src/${file}`, text])
  const cwd = makeFolder({
    'project.config.json': { miniprogramRoot: 'dist/' },
    'dist/app.json': {},
    ...Object.fromEntries(sources),
  })
  expect(init(cwd).stdout).toContain('Delete dist/')
  fs.rmSync(path.join(cwd, 'dist'), { recursive: true })
  expect(runMinac(['build'], { cwd }).stdout).toMatch(/^Built dist /)
})

test.each([
  [program({}, { 'package.json': '{ "a": }' }), [], 1, 'package.json:1:8'],
  [program({}, { 'package.json': '{ "scripts": [] }' }), [], 1, 'package.json:1:14'],
  [{ 'app/app.json': '{}' }, [], 2, 'Give the folder of the app'],
  [{ 'src/app.js': '' }, [], 2, 'Give the folder of the app'],
  [{ 'project.config.json': {}, 'src/app.json': {} }, ['src'], 2, 'Give that folder'],
  [{ file: '' }, ['file'], 2, 'is a file'],
  [{ file: '' }, ['file/app'], 2, 'Cannot write'],
  [{}, ['--template', 'vue'], 2, 'js, ts, tailwind'],
])('after a fault nothing is written: %#', (files, args, status, message) => {
  const cwd = makeFolder(files)
  const before = readFolder(cwd)
  expect(init(cwd, ...args)).toMatchObject({ status, stderr: expect.stringContaining(message) })
  expect(readFolder(cwd)).toEqual(before)
})
