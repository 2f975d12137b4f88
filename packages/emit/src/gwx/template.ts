import type { LinkNode, Template } from '@minac/ir'
import type { Reporter } from '@minac/source'
import { linkFinder } from '../script'
import { writeContent } from '../template-content'
import type { Writer } from '../writer'
import { NearLinks } from './near-links'
import { writeRenderFunction, type FileFacts } from './render'
import { reportSlotValues } from './slots'

/** What a caller of wcc can say of one file. */
export interface TemplateHints {
  /** The file's name in the keys of its templates. */
  label: string
  components?: ReadonlySet<string>
}

/** Writes the `TemplateContent` of the runtime. */
export function writeTemplate(
  out: Writer,
  template: Template,
  { label, components }: TemplateHints,
  reporter: Reporter,
): void {
  const { body, modules, references } = template
  const topLevel = body.filter((node): node is LinkNode => node.kind === 'import' || node.kind === 'include')
  const linkOf = linkFinder(references)
  const near = new NearLinks(topLevel, linkOf)
  const file: FileFacts = { modules: new Set(modules.map(({ name }) => name)), components, reporter, near, linkOf }

  if (reporter.source.text.includes('slot:')) reportSlotValues(template, reporter)
  writeContent(out, template, { linkOf, label }, (nodes) => writeRenderFunction(out, nodes, file))
  near.writeTable(out)
  for (const kind of ['import', 'include']) {
    const indexes = topLevel.filter((node) => node.kind === kind).map((node) => linkOf(node.reference))
    if (indexes.length > 0) out.write(`,${kind}s:[${indexes.join()}]`)
  }
  out.write('}')
}
