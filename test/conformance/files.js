// Source folders on disk: listing them, and making throwaway ones.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

function walk(root, prefix) {
  return fs.readdirSync(path.join(root, prefix), { withFileTypes: true }).flatMap((entry) => {
    const file = path.posix.join(prefix, entry.name)
    if (!entry.isDirectory()) return [file]
    return entry.name === 'node_modules' ? [] : walk(root, file)
  })
}

/** The source files below `root` as sorted POSIX paths, in the lists that wxmlToJs and wxssToJs take. */
export function listSources(root) {
  const files = walk(root, '').sort()
  const endingIn = (extension) => files.filter((file) => file.endsWith(extension))
  return { wxmlList: endingIn('.wxml'), wxsList: endingIn('.wxs'), wxssList: endingIn('.wxss') }
}

/** Writes `files`, a map from path to text, to a fresh folder that lives as long as the synchronous `use(root)`. */
export function withFolder(files, use) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'minac-'))
  try {
    for (const [file, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true })
      fs.writeFileSync(path.join(root, file), text)
    }
    return use(root)
  } finally {
    fs.rmSync(root, { recursive: true })
  }
}
