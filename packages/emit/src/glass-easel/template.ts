import type { Template } from '@minac/ir'
import { withoutExtension } from '@minac/source'
import { linkFinder } from '../script'
import { writeContent } from '../template-content'
import type { Writer } from '../writer'
import { writeProcedure, type FileFacts } from './procedure'

/** How the runtime's filters are told where a listener comes from. */
const SCRIPT_FILE = 1
const INLINE_SCRIPT = 2

/** Writes the `TemplateContent` of the runtime. Here an import counts for the whole file, wherever it stands. */
export function writeGlassEaselTemplate(out: Writer, template: Template, path: string): void {
  const { body, modules, references } = template
  const modulesByName = new Map(modules.toReversed().map((module) => [module.name, module]))
  const file: FileFacts = {
    modules: new Set(modules.map((module) => module.name)),
    linkOf: linkFinder(references),
    addressOf(name) {
      const module = modulesByName.get(name)!
      return module.kind === 'file'
        ? [SCRIPT_FILE, withoutExtension(module.reference.path)]
        : [INLINE_SCRIPT, path.slice(0, -'.wxml'.length), name]
    },
  }
  writeContent(out, template, file, (nodes) => writeProcedure(out, nodes, file, nodes === body))
  const imports = references.flatMap(({ kind }, index) => (kind === 'import' ? index : []))
  out.write(imports.length > 0 ? `,imports:[${imports.join()}]}` : '}')
}
