// What a template takes from its project, beyond the files that it links to.
import type { Span } from '@minac/source'
import { childrenOf, staticTextOf, type Attribute, type Template, type TemplateNode } from './template'

export interface AssetUse extends Span {
  request: string
}

export interface Survey {
  /** Tags, and the components that `generic:` attributes name. */
  tags: Set<string>
  /** Set where a component is chosen by a binding, so that any may be in use. */
  hasDynamicTags: boolean
  assets: AssetUse[]
}

/** The attribute through which each built-in element loads a file of the package. */
const ASSET_ATTRIBUTES = new Map([
  ['image', 'src'],
  ['cover-image', 'src'],
  ['video', 'poster'],
])

/** The path of the package's file that an attribute loads, if it is plain text. */
export function addressOf(tag: string, { name, value }: Attribute): string | undefined {
  const text = value && name === ASSET_ATTRIBUTES.get(tag) ? staticTextOf(value)?.trim() : undefined
  return text && !/^([\w+.-]+:|\/\/)/.test(text) ? text.replace(/[?#].*/, '') : undefined
}

/** Visits every node: those of the body, then those of each definition. */
export function walkTemplate(template: Template, visit: (node: TemplateNode) => void): void {
  const walk = (node: TemplateNode): void => {
    visit(node)
    childrenOf(node).forEach(walk)
  }
  template.body.forEach(walk)
  for (const definition of template.definitions) definition.children.forEach(walk)
}

export function surveyTemplate(template: Template): Survey {
  const survey: Survey = { tags: new Set(), hasDynamicTags: false, assets: [] }
  walkTemplate(template, (node) => {
    if (node.kind !== 'element') return
    survey.tags.add(node.tag)
    for (const attribute of node.attributes) {
      const { name, value } = attribute
      if (!value) continue
      const request = addressOf(node.tag, attribute)
      if (request !== undefined) survey.assets.push({ request, start: value.start, end: value.end })
      if (!name.startsWith('generic:')) continue
      const tag = staticTextOf(value)
      if (tag === undefined) survey.hasDynamicTags = true
      else survey.tags.add(tag)
    }
  })
  return survey
}
