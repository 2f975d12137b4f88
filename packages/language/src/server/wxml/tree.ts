// The syntax tree of a template, which holds whatever could be read of it.
import { createReference, staticTextOf, type Attribute } from '@minac/ir'
import { perObject, Reporter, type SourceFile } from '@minac/source'
import { parseMarkup, type WxmlElement, type WxmlNode } from '@minac/wxml'
import type { ProjectView } from '../workspace/project-view'

/** Read as classic in either dialect: the parser understands the newer syntax too, and its complaints are not wanted. */
export const documentOf = perObject((source: SourceFile) => parseMarkup(new Reporter(source, Infinity), 'classic'))

/** In reading order. */
export const nodesOf = perObject((source: SourceFile) => {
  const nodes: WxmlNode[] = []
  const add = (node: WxmlNode): void => {
    nodes.push(node)
    if (node.kind === 'element') node.children.forEach(add)
  }
  documentOf(source).children.forEach(add)
  return nodes
})

export const elementsOf = perObject((source: SourceFile) => nodesOf(source).filter((node) => node.kind === 'element'))

export function attributeOf({ attributes }: WxmlElement, name: string): Attribute | undefined {
  return attributes.find((attribute) => attribute.name === name)
}

export function textOf(element: WxmlElement, name: string): string | undefined {
  const value = attributeOf(element, name)?.value
  return value && staticTextOf(value)
}

/** The files that its `<import>` or `<include>` elements name. */
export function linksOf({ resolver }: ProjectView, source: SourceFile, tag: 'import' | 'include'): string[] {
  return elementsOf(source).flatMap((element) => {
    const request = element.tag === tag && textOf(element, 'src')
    return request ? resolver.view(source.path, createReference(tag, source.path, request, element)) : []
  })
}
