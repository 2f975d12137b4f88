import type { Attribute, TextNode } from '@minac/ir'
import type { Span } from '@minac/source'

/** An element as it was written: directives are still attributes, and `<block>` or `<import>` still elements. */
export interface WxmlElement extends Span {
  kind: 'element'
  tag: string
  attributes: Attribute[]
  children: WxmlNode[]
}

export interface WxmlComment extends Span {
  kind: 'comment'
  text: string
}

/** The body of an inline `<wxs>`. */
export interface WxmlScript extends Span {
  kind: 'script'
  text: string
}

export type WxmlNode = WxmlElement | TextNode | WxmlComment | WxmlScript

export interface WxmlDocument extends Span {
  kind: 'document'
  children: WxmlNode[]
}
