import type { WxmlElement } from '@minac/wxml'
import type { Attribute } from '@minac/ir'
import { doc, type Doc, type ParserOptions } from 'prettier'
import { tidyBindings, type BindingStyle } from './binding'
import { verbatim } from './layout'

const { group, hardline, indent, join, line, softline } = doc.builders

export interface MarkupContext {
  text: string
  options: ParserOptions
  bindings: BindingStyle
}

interface StartTag {
  layout: Doc
  /** The offset after its `>`. */
  end: number
  closesItself: boolean
}

const TAG_END = /[ \t\r\n]*(\/?)>/y

/** Where a value is a name or a path, the spaces in a binding are a part of it. wcc also passes on the text of `model:`. */
function isReadAsText(tag: string, name: string): boolean {
  if (/^(?:wx[:-](?:key|for-item|for-index)$|model:|generic:|slot:|worklet:)/.test(name)) return true
  return tag === 'template'
    ? name === 'name'
    : ['import', 'include', 'wxs'].includes(tag) && /^(?:src|module)$/.test(name)
}

/** Double quotes, unless the value needs the others. */
function printValue(written: string, mayBeTidied: boolean, style: BindingStyle): string {
  const quote = /^["']/.exec(written)?.[0] ?? ''
  if (written.includes('\\')) return written
  const inside = quote ? written.slice(1, -1) : written
  const tidy = (changesQuotes: boolean): string =>
    mayBeTidied ? tidyBindings(inside, { ...style, changesQuotes }) : inside
  const preferred = tidy(true)
  if (!preferred.includes('"')) return `"${preferred}"`
  return quote ? quote + tidy(false) + quote : written
}

function printAttribute({ name, value }: Attribute, tag: string, { text, bindings }: MarkupContext): Doc {
  if (!value) return name
  return [name, '=', verbatim(printValue(text.slice(value.start, value.end), !isReadAsText(tag, name), bindings))]
}

/** Where the attributes end. Undefined if the parser has passed over a stray character or an attribute among them. */
function endOfAttributes({ tag, attributes, start }: WxmlElement, text: string): number | undefined {
  if (!text.startsWith(tag, start + 1)) return undefined
  let offset = start + 1 + tag.length
  for (const { name, value, start, end } of attributes) {
    const skipped = text.slice(offset, start) + text.slice(start + name.length, value?.start ?? end)
    if (skipped.trim() !== (value ? '=' : '')) return undefined
    offset = end
  }
  return offset
}

/** Undefined for a tag that holds more than its attributes, which must stay as it is. */
export function printStartTag(element: WxmlElement, context: MarkupContext): StartTag | undefined {
  const { text, options } = context
  const { tag } = element
  const attributesEnd = endOfAttributes(element, text)
  if (attributesEnd === undefined) return undefined
  TAG_END.lastIndex = attributesEnd
  const tagEnd = TAG_END.exec(text)
  if (!tagEnd) return undefined

  const closesItself = tagEnd[1] === '/'
  const attributes = element.attributes.map((attribute) => printAttribute(attribute, tag, context))
  const hugged = closesItself ? ' />' : '>'
  const onItsOwnLine = closesItself ? [line, '/>'] : [softline, '>']
  const separator = options.singleAttributePerLine ? hardline : line
  // To break a tag with one attribute would hardly shorten its line.
  const rest =
    attributes.length < 2
      ? [...attributes.map((attribute) => [' ', attribute]), hugged]
      : [indent([line, join(separator, attributes)]), options.bracketSameLine ? hugged : onItsOwnLine]
  return { layout: group(['<', tag, rest]), end: TAG_END.lastIndex, closesItself }
}
