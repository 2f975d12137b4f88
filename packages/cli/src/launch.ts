// Starts a bundle from V8's code cache. A build is over so soon that compiling minac itself would be much of its time.
import fs from 'node:fs'
import path from 'node:path'
import v8 from 'node:v8'
import vm from 'node:vm'

/** Of the bundle's text. V8 itself checks only its length. */
declare const BUNDLE_HASH: string

type ModuleFunction = (module: { exports: object }, require: NodeJS.Require, folder: string) => void

function readCache(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file)
  } catch {
    return undefined
  }
}

/** Where the installation is read-only, every run simply does without. */
function writeCache(file: string, source: string, filename: string): vm.Script | undefined {
  const partial = `${file}.${process.pid}`
  try {
    fs.writeFileSync(partial, '')
    v8.setFlagsFromString('--no-lazy')
    const script = new vm.Script(source, { filename })
    v8.setFlagsFromString('--lazy')
    fs.writeFileSync(partial, script.createCachedData())
    fs.renameSync(partial, file)
    return script
  } catch {
    return undefined
  }
}

export function launch<Exports>(bundle: string): Exports {
  // Inlining pays only in runs far longer than a build, and until then keeps the optimiser busy on the other core.
  v8.setFlagsFromString('--no-turbo-inlining')
  const folder = path.dirname(bundle)
  const source = `(function(module,require,__dirname){${fs.readFileSync(bundle, 'latin1')}\n})`
  // The tag stands for V8's version and flags and the processor's features, on all of which a cache depends.
  const cacheFile = path.join(folder, `${BUNDLE_HASH}-${v8.cachedDataVersionTag()}.cache`)
  const cachedData = readCache(cacheFile)
  let script = cachedData && new vm.Script(source, { filename: bundle, cachedData })
  if (!script || script.cachedDataRejected) script = writeCache(cacheFile, source, bundle) ?? script
  const module = { exports: {} }
  const run = (script ?? new vm.Script(source, { filename: bundle })).runInThisContext() as ModuleFunction
  run(module, require, folder)
  return module.exports as Exports
}
