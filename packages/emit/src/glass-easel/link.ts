import type { Bundle, Output } from '../bundle'
import { defineModules, type Service } from '../service'
import { asExpression, registerAll, type ScriptFile } from '../script-file'

function groupListOf(files: readonly ScriptFile[], minify: boolean): Bundle {
  return registerAll(files, minify).glue((out) => out.write('return ').call('groupList').write('F)'))
}

/** One expression: the runtime's group list. */
export function linkGroupList(files: readonly ScriptFile[], minify: boolean): Output {
  return asExpression(groupListOf(files, minify))
}

/** A page or a component. */
export interface AdapterUnit {
  /** With no extension. */
  path: string
  config: unknown
  scopeName: string
  css?: string
}

interface AdapterPackage extends Pick<Service, 'modules' | 'starts'> {
  /** Its templates and WXS. */
  files: readonly ScriptFile[]
  units: AdapterUnit[]
  appCss?: string
}

/**
 * An ES module whose default export registers the package with a code space of the adapter. The app's modules are in
 * a function of their own, `L`, so that they do not see our names.
 */
export function linkAdapterPackage({ files, modules, starts, units, appCss }: AdapterPackage, minify: boolean): Output {
  const bundle = registerAll(files, minify).glue((out) => {
    if (appCss !== undefined) out.call('addStyles').write('H,"app",void 0,').string(appCss).write(');\n')
    for (const { path, config, scopeName, css } of units) {
      out.call('addUnit').write('H,').string(path).write(',').json(config).write(',').string(scopeName)
      if (css !== undefined) out.write(',').string(css)
      out.write(');\n')
    }
    for (const { path, route = 'app' } of starts)
      out.call('startUnit').write('H,').string(route).write(',').string(path).write(');\n')
    out.write('}})(function(define){\n')
  })
  const register = 'return function register(H){var F=H.files||(H.files=Object.create(null));L(H.define);'
  return defineModules(bundle, modules).finish(
    `export default (function(L){${bundle.declareHelpers()}\n${register}\n`,
    '});\n',
  )
}

/** A library as an ES module whose default export is its group list. */
export function linkLibraryModule(files: readonly ScriptFile[], minify: boolean): Output {
  const bundle = groupListOf(files, minify)
  return bundle.finish(`${bundle.declareHelpers()}\nexport default (function(F){\n`, '})(Object.create(null));\n')
}
