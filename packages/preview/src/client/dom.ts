// Making the preview's own elements.

type Child = Node | string | false | undefined

/** Children that are empty or false are left out. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties)
  for (const child of children) if (child) element.append(child)
  return element
}

export function createBox(className: string, ...children: Child[]): HTMLElement {
  return create('div', { className }, ...children)
}
