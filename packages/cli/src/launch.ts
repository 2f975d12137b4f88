// Starts the shared bundle from V8's code cache. A build is over so soon that compiling minac itself would be much of its time.
import fs from 'node:fs'
import { Module } from 'node:module'
import path from 'node:path'
import v8 from 'node:v8'
import vm from 'node:vm'
import { readCodeCache, writeCodeCache } from './code-cache'

/** Of the bundle's text. V8 itself checks only its length. */
declare const BUNDLE_HASH: string

// Inlining pays only in runs far longer than a build, and until then keeps the optimiser busy on the other core.
const FLAGS = ['--no-turbo-inlining']
// Node 20 optimises too early for a build, and takes tokens for long-lived. Node 24 gains nothing from these.
if (process.versions.node.startsWith('20.')) FLAGS.push('--interrupt-budget=250000', '--no-allocation-site-pretenuring')

type ModuleFunction = (module: { exports: object }, require: NodeJS.Require, folder: string) => void

/**
 * A cache holds the functions that had run when it was written, and loads the faster for holding no others. So each
 * `purpose` has one of its own, written at the end of its first run that succeeds.
 */
export function launch<Exports>(name: string, purpose: string): Exports {
  v8.setFlagsFromString(FLAGS.join(' '))
  const folder = path.dirname(__dirname)
  const bundle = path.join(folder, 'compiler.cjs')
  const source = `(function(module,require,__dirname){${fs.readFileSync(bundle, 'latin1')}\n})`
  // The tag stands for V8's version and flags and the processor's features, on all of which a cache depends.
  const cacheFile = path.join(folder, `${purpose}-${BUNDLE_HASH}-${v8.cachedDataVersionTag()}.cache`)
  const cachedData = readCodeCache(cacheFile)
  const script = new vm.Script(source, { filename: bundle, cachedData })
  if (!cachedData || script.cachedDataRejected) {
    process.on('exit', (status) => {
      if (status === 0) writeCodeCache(cacheFile, script.createCachedData())
    })
  }
  // The other bundles must get this very copy when they ask for it.
  const module = Object.assign(new Module(bundle), { filename: bundle, loaded: true })
  require.cache[bundle] = module
  const runBundle = script.runInThisContext() as ModuleFunction
  runBundle(module, require, folder)
  return (module.exports as { modules: Record<string, () => Exports> }).modules[name]!()
}
