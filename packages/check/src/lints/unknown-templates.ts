import { staticTextOf } from '@minac/ir'
import { excerpt } from '@minac/source'
import { bindingsOf } from '../bindings'
import { adviceFor, type Lint } from '../context'

const ADVICE = 'Define it here, or `<import>` the file that does. What an imported file imports is not passed on.'

export const unknownTemplates: Lint = (context) => {
  for (const file of context.all('wxml')) {
    const imports = file.ir.references
      .filter(({ kind }) => kind === 'import')
      .map(({ path }) => context.find('wxml', path))
    const calls = bindingsOf(file.ir).templateCalls
    // An import that is missing or broken has been reported, and may be the one that was meant.
    if (calls.length === 0 || imports.includes(undefined)) continue
    const names = new Set(
      [...new Set([file, ...imports])].flatMap((other) => other!.ir.definitions.map(({ name }) => name)),
    )
    for (const node of calls) {
      const name = staticTextOf(node.name)
      if (name === undefined || names.has(name)) continue
      file.reporter.report('unknown-template', node.name, {
        name: excerpt(name),
        advice: adviceFor(file.reporter, name, names, ADVICE),
      })
    }
  }
}
