// Names from the project or the command line stay text in all that the commands print.
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { makeFolder, REPOSITORY, runMinac, runNode } from '../support/project.js'

const NAME = '::error::odd\x1b[2J\x9b\n::error::b##[error]c'
const FILES = {
  'app.json': { pages: ['p'], subPackages: [{ root: 's', name: NAME, pages: ['p'] }] },
  'app.js': '',
  'p.js': `require(${JSON.stringify(`./${NAME}.js`)})`,
  'p.wxml': '',
  's/p.js': '',
  's/p.wxml': '',
  [`${NAME}.js`]: '// minac-ignore no-such-rule',
  [`${NAME}.wxss`]: 'a {',
}

function expectOnlyText(output) {
  expect(output).toContain('odd')
  expect(output.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u)
  expect(output).not.toMatch(/^\s*::|##\[/m)
}

describe.skipIf(process.platform === 'win32')('a name with ESC, a line break and log commands', () => {
  test.each([
    ['minac', ['build', '-o', NAME]],
    ['minac', ['size']],
    ['minac', ['size', '--why', `${NAME}.js`]],
    ['minac', ['check', NAME]],
    ['minac', ['build', '--target', NAME]],
    ['minac-wcc', [`${NAME}.wxml`]],
    ['minac-wcsc', [`${NAME}.wxss`]],
  ])('stays text in %s %j', (command, args) => {
    const script = path.join(REPOSITORY, `dist/bin/${command}.cjs`)
    const { stdout, stderr } = runNode([script, ...args], { cwd: makeFolder(FILES) })
    expectOnlyText(stdout + stderr)
  })

  test('keeps its value in JSON', () => {
    const { stdout } = runMinac(['build', '--format', 'json'], { cwd: makeFolder(FILES) })
    expectOnlyText(stdout)
    expect(JSON.parse(stdout).manifest.packages[1].name).toBe(NAME)
  })

  test('makes one command in the github format', () => {
    const { stdout } = runMinac(['check', '--format', 'github'], { cwd: makeFolder({ [`${NAME}.wxml`]: '<view>' }) })
    expect(stdout).toMatch(/^::error file=%3A%3Aerror%3A%3Aodd\P{Cc}+\n$/u)
  })
})

test('braces in a SARIF message are doubled', () => {
  const cwd = makeFolder({ 'a.wxml': '<view wx:if="false"/>' })
  const run = (format) => JSON.parse(runMinac(['check', '--format', format], { cwd }).stdout)
  const messages = run('json').diagnostics.map(({ message, hint }) => `${message}\n${hint}`)
  expect(messages.join()).toContain('{')
  expect(run('sarif').runs[0].results.map(({ message }) => message.text)).toEqual(
    messages.map((text) => text.replaceAll('{', '{{').replaceAll('}', '}}')),
  )
})
