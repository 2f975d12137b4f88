import { staticKeyOf, type Script } from '@minac/ir'
import { WxsModule } from '@minac/ir/types'
import { perObject, SourceFile } from '@minac/source'
import { bindingsOf } from '../bindings'
import { adviceFor, type Lint } from '../context'

/** Any object of WXS has these. */
const INHERITED = new Set(['constructor', 'toString'])

/** Undefined where it may export more. */
const exportedBy = perObject((script: Script) => {
  const module = new WxsModule({ script, source: new SourceFile('', '') })
  return module.listsAllExports ? new Set(module.exports().fields.keys()) : undefined
})

export const unknownExports: Lint = (context) => {
  const included = context.includedPaths()
  for (const file of context.all('wxml')) {
    const { path, ir, dialect, reporter } = file
    // wcc gives an included file the modules of its includer in place of its own.
    if (ir.modules.length === 0 || (dialect === 'classic' && included.has(path))) continue
    const scripts = new Map(ir.modules.map((module) => [module.name, context.wxsOf(module, file)?.script]))
    const { members, locals } = bindingsOf(ir)
    for (const node of members) {
      if (node.object.kind !== 'name' || locals.has(node.object.name)) continue
      const [module, name] = [node.object.name, staticKeyOf(node)]
      const exported = scripts.get(module) && exportedBy(scripts.get(module)!)
      if (!exported || name === undefined || exported.has(name) || INHERITED.has(name)) continue
      const advice = adviceFor(reporter, name, exported, 'Add it to `module.exports`.')
      reporter.report('unknown-export', node.key, { module, name, advice })
    }
  }
}
