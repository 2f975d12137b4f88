import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { makeFolder, REPOSITORY, runNode } from '../support/project.js'

/** A copy of one command, which has run once. No other test shares its cache. */
function installCommand() {
  const read = (file) => [file, fs.readFileSync(path.join(REPOSITORY, 'dist', file))]
  const folder = makeFolder(Object.fromEntries(['compiler.cjs', 'bin/minac-wcsc.cjs'].map(read)))
  const run = () => {
    const { status, stdout } = runNode(['bin/minac-wcsc.cjs', '-sd', 'a { top: 0 }'], { cwd: folder })
    expect([status, stdout]).toEqual([0, 'wx-a{top:0}'])
    expect(fs.readdirSync(folder).sort()).toEqual(['bin', 'compiler.cjs', expect.stringMatching(/\.cache$/)])
  }
  run()
  return { run, cache: path.join(folder, fs.readdirSync(folder).sort().at(-1)) }
}

test.each([
  ['a zeroed page', (bytes) => bytes.fill(0, 8192, 12288)],
  ['its end missing', (bytes) => bytes.subarray(0, 8192)],
  ['nothing in it', () => Buffer.alloc(0)],
])('a code cache with %s is replaced by one that is then used', (_, damage) => {
  const { run, cache } = installCommand()
  const damaged = damage(fs.readFileSync(cache))
  fs.writeFileSync(cache, damaged)
  run()
  expect(fs.readFileSync(cache).equals(damaged)).toBe(false)
  const written = fs.statSync(cache).mtimeMs
  run()
  expect(fs.statSync(cache).mtimeMs).toBe(written)
})

test('a code cache that cannot be written leaves no file', () => {
  const { run, cache } = installCommand()
  fs.rmSync(cache)
  fs.mkdirSync(cache)
  run()
})
