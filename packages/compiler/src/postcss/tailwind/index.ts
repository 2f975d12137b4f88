// Runs Tailwind 4 so that it understands a mini program, and its result depends on the project's sources alone.
import { createRequire } from 'node:module'
import path from 'node:path'
import { kindOf, listFiles, toPosix, type JsonObject } from '@minac/project'
import { joinPaths, type SourceFile } from '@minac/source'
import postcss, { AtRule, type AcceptedPlugin, type Plugin, type Result, type Root } from 'postcss'
import { LEDGER_NAME } from '../../output/ledger'
import { ownFolderOf } from '../../output/own-folder'
import type { Surroundings } from '../surroundings'
import { setImportsAside } from './imports'
import { askForLengths, disguiseRpx, findRpxClasses, restoreRpx, TAILWIND_PLUGIN, without } from './rpx'

let runs = 0
let running = 0
let logError = console.error

export function isTailwind(plugin: unknown): boolean {
  return (Object(plugin) as Partial<Plugin>).postcssPlugin === TAILWIND_PLUGIN
}

/** By default it looks for classes below the working folder, and changes its output with `NODE_ENV`. */
export function optionsForTailwind(given: JsonObject, root: string): JsonObject {
  return { base: root, optimize: false, ...given }
}

/** Where this build or an earlier one writes. Tailwind would look there too, and so keep every class it ever made. */
function outputFolders({ root, outDir, host }: Surroundings, sheet: string): string[] {
  const folders = new Set([ownFolderOf(root), outDir])
  listFiles(host, '', (folder, name) => {
    if (name === 'node_modules' || name.startsWith('.') || folders.has(path.join(root, folder))) return false
    const isOutput = kindOf(host, joinPaths(folder, LEDGER_NAME)) === 'file'
    if (isOutput) folders.add(path.join(root, folder))
    return !isOutput
  })
  return [...folders].filter((folder) => !sheet.startsWith(folder + path.sep))
}

function excludeOutputs(root: Root, file: string, surroundings: Surroundings): void {
  const mayScan = root.walkAtRules(/^(import|tailwind)$/, () => false) === false
  for (const folder of mayScan ? outputFolders(surroundings, file) : []) {
    const request = toPosix(path.relative(path.dirname(file), folder))
    // On another drive, no relative path leads there.
    if (!path.isAbsolute(request))
      root.append(new AtRule({ name: 'source', params: `not ${JSON.stringify(`./${request}`)}` }))
  }
}

/** Tailwind prints an error with its stack before it throws it. We report what it throws. */
async function withoutStackTraces<Value>(task: () => Promise<Value>): Promise<Value> {
  if (running++ === 0) {
    logError = console.error
    console.error = (...parts: unknown[]) => {
      if (parts.length !== 1 || !(parts[0] instanceof Error)) logError(...parts)
    }
  }
  try {
    return await task()
  } finally {
    if (--running === 0) console.error = logError
  }
}

/** A message about a utility would point into Tailwind's own package. The `@import` that asks for it is nearer home. */
function placeAtImport(made: Root, written: Root): void {
  const { source } = written.nodes.find((node) => node.type === 'atrule' && node.name === 'import') ?? written
  made.walk((node) => {
    const file = node.source?.input.file
    if (file === undefined || (file !== source?.input.file && file.includes('node_modules'))) node.source = source
  })
}

async function run(tailwind: AcceptedPlugin, root: Root, file: string): Promise<Result<Root>> {
  // For each file name it remembers the classes that it has ever seen. Under a new name, a removed class is gone.
  const from = `${file}?${runs++}`
  const { cache } = createRequire(file)
  const loadedBefore = new Set(Object.keys(cache))
  try {
    return await withoutStackTraces(() => postcss([tailwind]).process(root.clone(), { from }).async())
  } finally {
    // Node would keep the project's config or plugin for good, and a later build must see an edit to it.
    for (const name of Object.keys(cache)) {
      if (!loadedBefore.has(name) && !name.includes('node_modules') && !name.startsWith(__dirname)) delete cache[name]
    }
  }
}

/** Tailwind leaves a sheet as it is if it finds nothing to do there. */
function removeLeftovers(root: Root): void {
  root.walkAtRules((node) => {
    if (node.name === 'source' || (node.name === 'media' && node.params === 'reference')) node.remove()
  })
}

/** Stands in for Tailwind's plugin, on one sheet. The plugins around it see plain WXSS. */
export function adaptTailwind(tailwind: AcceptedPlugin, sheet: SourceFile, surroundings: Surroundings): Plugin {
  const file = path.join(surroundings.root, sheet.origin)
  return {
    postcssPlugin: 'tailwindcss',
    async Once(root, { result }) {
      const restoreImports = await setImportsAside(root, sheet, surroundings)
      excludeOutputs(root, file, surroundings)
      const isDisguised = disguiseRpx(root)
      let made = await run(tailwind, root, file)
      const classes = findRpxClasses(made.messages, surroundings)
      if (classes.length > 0) {
        askForLengths(root, classes)
        // A class cannot be turned off while a plugin or a package applies it. Both of its forms are made then.
        made = await run(tailwind, without(root, classes), file).catch(() => run(tailwind, root, file))
      }

      placeAtImport(made.root, root)
      root.removeAll().append(made.root.nodes)
      removeLeftovers(root)
      if (isDisguised || classes.length > 0) restoreRpx(root)
      restoreImports()
      for (const message of made.messages) result.messages.push(message)
    },
  }
}
