// Projects in temporary folders, and the command line run on them.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished, vi } from 'vitest'
import { MINAC_CLI } from '../conformance/minac.js'

/** As in `packages/project/src/files/disk.ts`. */
const CLOCK_STEP_MILLISECONDS = 20

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url))

/** Objects are written as JSON. */
export function writeFiles(root, files) {
  for (const [file, content] of Object.entries(files)) {
    const isRaw = typeof content === 'string' || ArrayBuffer.isView(content)
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true })
    fs.writeFileSync(path.join(root, file), isRaw ? content : JSON.stringify(content, null, 2))
  }
}

/** A folder that is removed when the test ends. */
export function makeFolder(files = {}, onFinished = onTestFinished) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'minac-test-')))
  onFinished(() => fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 }))
  writeFiles(root, files)
  return root
}

/** Waits until it has gone, or it might still write into a folder that is being removed. */
export function stopWhenFinished(child) {
  const exit = new Promise((resolve) => child.once('exit', resolve))
  onTestFinished(() => {
    child.kill()
    return exit
  })
}

/** Every file below a folder, by POSIX path. */
export function readFolder(root) {
  const files = fs.readdirSync(root, { recursive: true }).filter((file) => fs.statSync(path.join(root, file)).isFile())
  const read = (file) => [file.replaceAll('\\', '/'), fs.readFileSync(path.join(root, file), 'utf8')]
  return Object.fromEntries(files.sort().map(read))
}

/** minac does not trust the stamp of a file that was written within a tick of the clock, and reads it again. */
export function whenStampsAreTrusted(root) {
  const files = fs.readdirSync(root, { recursive: true }).filter((file) => !file.startsWith('.minac'))
  const newest = Math.max(...files.map((file) => fs.lstatSync(path.join(root, file)).ctimeMs))
  return vi.waitUntil(() => Date.now() - newest > CLOCK_STEP_MILLISECONDS, { interval: 5 })
}

export function runNode(args, { env, ...options } = {}) {
  const environment = { ...process.env, NO_COLOR: '1', ...env }
  return spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 28, env: environment, ...options })
}

export function runMinac(args, options) {
  return runNode([MINAC_CLI, ...args], options)
}

/** Diagnostics as `file:line:column code`, which is short enough to compare whole. */
export function placesOf(diagnostics) {
  return diagnostics.map(({ file, start, code }) => `${file}:${start.line}:${start.column} ${code}`)
}

/** Makes packages of this repository's node_modules appear as installed in `root`. */
export function install(root, ...names) {
  for (const name of names) {
    const link = path.join(root, 'node_modules', name)
    fs.mkdirSync(path.dirname(link), { recursive: true })
    fs.symlinkSync(path.join(REPOSITORY, 'node_modules', name), link, 'junction')
  }
  return root
}
