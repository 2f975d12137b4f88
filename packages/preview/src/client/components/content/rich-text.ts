// Markup from data is never put on the page. New elements are made from it, by WeChat's list of what is trusted.
import { convertUnits } from '../../app/styles'
import { create } from '../../dom'
import { Control } from '../control'
import { addressOf } from '../media/address'
import { addPart, listOf } from '../parts'
import { withSpaces } from './text'

interface RichNode {
  type?: unknown
  text?: unknown
  name?: unknown
  attrs?: Record<string, unknown>
  children?: unknown
}

const PLAIN_TAGS = `a abbr address article aside b bdi big blockquote br caption center cite code dd del div dl dt em
  fieldset font footer h1 h2 h3 h4 h5 h6 header hr i ins label legend li mark nav p pre q rt ruby s section small span
  strong sub sup tbody tfoot thead tt u ul`.split(/\s+/)
const CELL = ['colspan', 'height', 'rowspan', 'width']

/** Each trusted tag, with its attributes besides `class` and `style`. */
const TRUSTED = new Map<string, string[]>([
  ...PLAIN_TAGS.map((tag): [string, string[]] => [tag, []]),
  ['bdo', ['dir']],
  ['col', ['span', 'width']],
  ['colgroup', ['span', 'width']],
  ['img', ['alt', 'src', 'height', 'width']],
  ['ol', ['start', 'type']],
  ['table', ['width']],
  ['td', CELL],
  ['th', CELL],
  ['tr', CELL],
])

/** The content of a `<template>` runs no script and loads nothing. */
function parseInert(html: string): DocumentFragment {
  return create('template', { innerHTML: html }).content
}

function decodeEntities(text: string): string {
  return text.replace(/&#?\w+;/g, (entity) => parseInert(entity).textContent)
}

function richNodesOf(parent: Node): RichNode[] {
  return [...parent.childNodes].map((child) => {
    if (child instanceof Text) return { type: 'text', text: child.data.replaceAll('&', '&amp;') }
    if (!(child instanceof Element)) return {}
    const attrs = Object.fromEntries([...child.attributes].map(({ name, value }) => [name, value]))
    return { name: child.localName, attrs, children: richNodesOf(child) }
  })
}

export class RichText extends Control {
  readonly #content = addPart(this.element, 'wx-rich-text-content')

  protected override update(): void {
    const nodes = this.value('nodes')
    this.#content.replaceChildren()
    this.#build(this.#content, typeof nodes === 'string' ? richNodesOf(parseInert(nodes)) : nodes)
  }

  #build(parent: Element, nodes: unknown): void {
    for (const node of listOf(nodes) as (RichNode | null)[]) {
      if (node?.type === 'text') parent.append(withSpaces(decodeEntities(String(node.text ?? '')), this.text('space')))
      else if (node) this.#buildElement(parent, node)
    }
  }

  #buildElement(parent: Element, { name, attrs, children }: RichNode): void {
    const tag = String(name).toLowerCase()
    const trusted = TRUSTED.get(tag)
    if (!trusted) return
    const element = parent.appendChild(document.createElement(tag))
    if (element instanceof HTMLImageElement) element.referrerPolicy = 'no-referrer'
    for (const [key, raw] of Object.entries(attrs ?? {})) {
      const attribute = key.toLowerCase()
      const value = String(raw)
      if (attribute === 'class') element.className = this.scopedClasses(value)
      else if (attribute === 'style') element.style.cssText = convertUnits(value)
      else if (trusted.includes(attribute))
        element.setAttribute(attribute, attribute === 'src' ? (addressOf(this, value) ?? '') : value)
    }
    this.#build(element, children)
  }
}
