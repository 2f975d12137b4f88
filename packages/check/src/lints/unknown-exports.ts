import { staticKeyOf, type ScriptModule } from '@minac/ir'
import { bindingsOf } from '../bindings'
import { adviceFor, type Lint, type LintContext } from '../context'
import { exportsOf } from '../script-exports'

/** Any object of WXS has these. */
const INHERITED = new Set(['constructor', 'toString'])

/** One module can serve many templates. */
const exportsByScript = new WeakMap<object, Set<string> | undefined>()

function knownExports(module: ScriptModule, context: LintContext): Set<string> | undefined {
  const script = module.kind === 'inline' ? module.script : context.find('wxs', module.reference.path)?.ir
  if (!script) return undefined
  if (!exportsByScript.has(script)) exportsByScript.set(script, exportsOf(script))
  return exportsByScript.get(script)
}

export const unknownExports: Lint = (context) => {
  const included = context.includedPaths()
  for (const { path, ir, dialect, reporter } of context.all('wxml')) {
    // wcc gives an included file the modules of its includer in place of its own.
    if (ir.modules.length === 0 || (dialect === 'classic' && included.has(path))) continue
    const modules = new Map(ir.modules.map((module) => [module.name, knownExports(module, context)]))
    const { expressions, locals } = bindingsOf(ir)
    for (const node of expressions) {
      if (node.kind !== 'member' || node.object.kind !== 'name' || locals.has(node.object.name)) continue
      const module = node.object.name
      const name = staticKeyOf(node)
      const exported = modules.get(module)
      if (!exported || name === undefined || exported.has(name) || INHERITED.has(name)) continue
      const advice = adviceFor(reporter, name, exported, 'Add it to `module.exports`.')
      reporter.report('unknown-export', node.key, { module, name, advice })
    }
  }
}
