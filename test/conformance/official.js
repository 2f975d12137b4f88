// WeChat's own wcc and wcsc, from the npm package miniprogram-compiler, behind that package's two functions.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { withFolder } from './files.js'

const PACKAGE = path.dirname(createRequire(import.meta.url).resolve('miniprogram-compiler/package.json'))
const FOLDERS = { darwin: 'mac', win32: 'windows' }
const dotted = (files) => files.map((file) => `./${file}`)

function binaryOf(tool) {
  const name = process.platform === 'win32' ? `${tool}.exe` : tool
  const binary = path.join(PACKAGE, 'bin', FOLDERS[process.platform] ?? 'linux', name)
  try {
    fs.accessSync(binary, fs.constants.X_OK)
  } catch {
    // The package is published without the executable bit.
    fs.chmodSync(binary, 0o755)
  }
  return binary
}

export function wccCommand({ wxmlList, wxsList }) {
  return [binaryOf('wcc'), ...dotted([...wxmlList, ...wxsList])]
}

export function wcscCommand({ wxssList }) {
  return [binaryOf('wcsc'), '-pc', String(wxssList.length), ...dotted(wxssList)]
}

function run([binary, ...args], cwd) {
  const result = spawnSync(binary, args, { cwd, maxBuffer: 2 ** 30, timeout: 60_000 })
  if (result.status === 0) return result.stdout.toString()
  throw new Error(`${path.basename(binary)}: ${result.error ?? result.signal ?? result.stderr}`)
}

export const official = {
  wxmlToJs(root, lists) {
    return `${run(wccCommand(lists), root)};return function (file) { return $gwx('./' + file) }`
  },
  wxssToJs(root, { wxssList }) {
    const fields = run(wcscCommand({ wxssList }), root).split('=')
    const unescape = (text) => new Function(`return "${text}"`)()
    const pieces = new Map()
    for (let i = 0; i + 1 < fields.length; i += 2) pieces.set(fields[i], unescape(fields[i + 1]))
    const sheets = wxssList.map((file) => `${JSON.stringify(file)}: ${pieces.get(`./${file}`)}`)
    return `${pieces.get('comm')};var sheets = {${sheets}};return function (file) { return sheets[file] }`
  },
}

/** The binaries are x86 and need glibc on Linux, so the only sure way to know is to try them. */
export function officialCanRun() {
  try {
    withFolder({ 'a.wxml': '<view/>', 'a.wxss': '.a { top: 0 }' }, (root) => {
      official.wxmlToJs(root, { wxmlList: ['a.wxml'], wxsList: [] })
      official.wxssToJs(root, { wxssList: ['a.wxss'] })
    })
    return true
  } catch {
    return false
  }
}
