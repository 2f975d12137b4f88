// The fields of the runtime's `TemplateContent` that both frameworks have.
import type { Reference, Template, TemplateNode } from '@minac/ir'
import { writeScript } from './script'
import type { Writer } from './writer'

/** Leaves the object open, for the fields that one framework alone has. */
export function writeContent(
  out: Writer,
  { body, definitions, modules }: Template,
  { linkOf, label }: { linkOf: (reference: Reference) => number; label?: string },
  writeFunction: (nodes: TemplateNode[]) => void,
): void {
  out.write('{body:')
  writeFunction(body)
  if (definitions.length > 0) {
    if (label !== undefined) out.write(',label:').string(label)
    out.write(',templates:{').list(definitions, (definition) => {
      out.newline().mark(definition).key(`$${definition.name}`)
      writeFunction(definition.children)
    })
    out.write('}')
  }
  if (modules.length === 0) return
  out.write(',modules:{').list(modules, (module) => {
    out.newline().mark(module).key(`$${module.name}`)
    if (module.kind === 'inline') writeScript(out, module.script, linkOf)
    else out.write(String(linkOf(module.reference)))
  })
  out.write('}')
}
