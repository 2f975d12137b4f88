import fs from 'node:fs'
import path from 'node:path'
import vm from 'node:vm'

/** Runs scripts of an upload, in which every path is relative. Gives what they passed to `log`. */
export async function runUpload(outDir, starts) {
  const logged = []
  const context = vm.createContext({ log: (value) => logged.push(JSON.stringify(value)), App() {}, Page() {} })
  const modules = new Map()
  const load = (file) => {
    if (!modules.has(file)) {
      const module = { exports: {} }
      modules.set(file, module)
      const require = (request) => load(path.join(path.dirname(file), request.replace(/(\.js)?$/, '.js')))
      require.async = async (request) => require(request)
      const code = `(function (require, module, exports) {${fs.readFileSync(file, 'utf8')}\n})`
      vm.runInContext(code, context)(require, module, module.exports)
    }
    return modules.get(file).exports
  }
  for (const start of starts) load(path.join(outDir, start))
  await new Promise(setImmediate)
  return logged.map((text) => text && JSON.parse(text))
}
