import { childrenOf, loneBindingOf, type Attribute, type Dialect, type TemplateNode } from '@minac/ir'
import { eachFile, type LintedFile } from '../context'

/** The classic framework writes back to a field of the data; glass-easel also to a path, or to a loop's item. */
function isWritable({ value }: Attribute, items: readonly string[], dialect: Dialect): boolean {
  let target = value && loneBindingOf(value)
  if (dialect === 'classic') return target?.kind === 'name' && !items.includes(target.name)
  while (target?.kind === 'member') target = target.object
  return target?.kind === 'name' || target?.kind === 'conditional'
}

function visit(node: TemplateNode, items: readonly string[], file: LintedFile<'wxml'>): void {
  for (const attribute of node.kind === 'element' ? node.attributes : []) {
    if (!attribute.name.startsWith('model:') || isWritable(attribute, items, file.dialect)) continue
    file.reporter.report('invalid-model', attribute, { name: attribute.name })
  }
  const inner = node.kind === 'loop' ? [...items, node.item.name, node.index.name] : items
  for (const child of childrenOf(node)) visit(child, inner, file)
}

export const models = eachFile('wxml', (file) => {
  const { body, definitions } = file.ir
  for (const node of [...body, ...definitions.flatMap(({ children }) => children)]) visit(node, [], file)
})
