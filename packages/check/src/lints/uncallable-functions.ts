import { rootOf, staticKeyOf, type Call, type Expression } from '@minac/ir'
import { excerpt, type Reporter } from '@minac/source'
import { bindingsOf } from '../bindings'
import { callsBuiltIn } from '../built-in-calls'
import type { Lint } from '../context'

function rootNameOf(node: Expression): string {
  const root = rootOf(node)
  return root.kind === 'name' ? root.name : ''
}

/** As in `m.list().join`. What WXS returns is copied without its functions. */
function startsAtResult(node: Expression): boolean {
  return node.kind === 'call' || (node.kind === 'member' && startsAtResult(node.object))
}

function report({ callee }: Call, reporter: Reporter): void {
  const key = callee.kind === 'member' ? staticKeyOf(callee) : rootNameOf(callee)
  const text = excerpt(reporter.source.text.slice(callee.start, callee.end))
  reporter.report('uncallable-function', callee, { callee: text, name: key || 'format' })
}

export const uncallableFunctions: Lint = (context) => {
  const files = context.all('wxml').map((file) => ({ ...file, ...bindingsOf(file.ir) }))
  const included = context.includedPaths()
  // A module reaches other files through `include`, and under another name as in `data="{{tools: m}}"`.
  const passedModules = new Set(files.flatMap(({ ir }) => ir.modules.map(({ name }) => name)))
  for (const entry of files.flatMap(({ entries }) => entries)) {
    if (entry.kind === 'field' && entry.value.kind === 'name' && passedModules.has(entry.value.name))
      passedModules.add(entry.key)
  }
  for (const { path, ir, dialect, reporter, calls, locals } of files) {
    const ownModules = new Set(ir.modules.map(({ name }) => name))
    for (const call of calls) {
      const root = rootNameOf(call.callee)
      const isGivenData =
        included.has(path) || ir.definitions.some(({ start, end }) => start <= call.start && call.end <= end)
      const isOfModule = ownModules.has(root) || (isGivenData && passedModules.has(root))
      if (isOfModule && !(dialect === 'classic' && startsAtResult(call.callee))) continue
      // glass-easel also calls a function that is in the data.
      const mayBeFunction = !isOfModule && (isGivenData || locals.has(root) || dialect !== 'classic')
      if (!mayBeFunction || callsBuiltIn(call)) report(call, reporter)
    }
  }
}
