// A package's logic: its modules, then the calls that start them.
import type { SourceFile } from '@minac/source'
import { Bundle, type Output } from './bundle'
import type { Chunk } from './writer'

export interface ServiceModule {
  source: SourceFile
  chunk: Chunk
}

export interface Service {
  modules: ServiceModule[]
  /** The configuration of each page and component, by the path of its JSON file. */
  configs: [path: string, config: unknown][]
  /** Modules to run, in order. `route` tells the host which page or component a module is about to register. */
  starts: { path: string; route?: string }[]
}

export function defineModules(bundle: Bundle, modules: ServiceModule[]): Bundle {
  for (const { source, chunk } of modules) {
    bundle.glue((out) => out.write('define(').string(source.path).write(',function(require,module,exports){'))
    bundle.add(chunk, source).glue((out) => out.write(chunk.code.endsWith('\n') ? '});\n' : '\n});\n'))
  }
  return bundle
}

export function linkService({ modules, configs, starts }: Service): Output {
  const bundle = defineModules(new Bundle(true), modules).glue((out) => {
    if (configs.length > 0) out.write('var __wxRoute,__wxAppCode__=__wxAppCode__||{};\n')
    for (const [path, config] of configs) out.write('__wxAppCode__[').string(path).write(']=').json(config).write(';\n')
    for (const { path, route } of starts) {
      if (route !== undefined) out.write('__wxRoute=').string(route).write(';')
      out.write('require(').string(path).write(');\n')
    }
  })
  return bundle.finish()
}
