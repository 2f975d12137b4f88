/** A rendered tree as compact markup, without virtual nodes or the `wx-` of tags. */
export function markupOf(node) {
  if (typeof node === 'string') return node
  const inner = node.children.map(markupOf).join('')
  if (node.tag === 'virtual' || node.tag === 'wx-page') return inner
  const tag = node.tag.slice('wx-'.length)
  const attributes = Object.entries(node.attr).map(([name, value]) => ` ${name}=${JSON.stringify(value)}`)
  return `<${tag}${attributes.join('')}>${inner}</${tag}>`
}
