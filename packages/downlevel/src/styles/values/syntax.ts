// A declaration's value as a tree of tokens, functions and brackets.
import {
  isFunctionNode,
  isSimpleBlockNode,
  isTokenNode,
  parseListOfComponentValues,
  type ComponentValue,
} from '@csstools/css-parser-algorithms'
import { isTokenDimension, isTokenIdent, tokenize } from '@csstools/css-tokenizer'

export type { ComponentValue }

export function parseValue(text: string): ComponentValue[] {
  return parseListOfComponentValues(tokenize({ css: text }))
}

export const printValue = (nodes: ComponentValue[]): string => nodes.join('')

/** In lower case; '' for anything but a function. */
export function functionNameOf(node: ComponentValue): string {
  return isFunctionNode(node) ? node.getName().toLowerCase() : ''
}

export function childrenOf(node: ComponentValue): ComponentValue[] {
  return isFunctionNode(node) || isSimpleBlockNode(node) ? node.value : []
}

/** The text of a function or bracket, with another content. */
export function withContent(node: ComponentValue, content: string): string {
  if (isFunctionNode(node)) return `${node.name[1]}${content}${node.endToken[1]}`
  return isSimpleBlockNode(node) ? `${node.startToken[1]}${content}${node.endToken[1]}` : String(node)
}

/** Prints `nodes`. Where `replace` gives a text, that stands for the node and all that is in it. */
export function rewrite(nodes: ComponentValue[], replace: (node: ComponentValue) => string | undefined): string {
  return nodes.map((node) => replace(node) ?? withContent(node, rewrite(childrenOf(node), replace))).join('')
}

export function descendantsOf(nodes: ComponentValue[]): ComponentValue[] {
  return nodes.flatMap((node) => [node, ...descendantsOf(childrenOf(node))])
}

export function isRpx(node: ComponentValue): boolean {
  return isTokenNode(node) && isTokenDimension(node.value) && node.value[4].unit === 'rpx'
}

/** The `--a` of `var(--a, 0)`. */
function variableOf(node: ComponentValue): string | undefined {
  const name = functionNameOf(node) === 'var' ? childrenOf(node).find((child) => String(child).trim()) : undefined
  return isTokenNode(name) && isTokenIdent(name.value) ? name.value[4].value : undefined
}

export function variablesIn(nodes: ComponentValue[]): string[] {
  return descendantsOf(nodes).flatMap((node) => variableOf(node) ?? [])
}

/** Prints `nodes` with a value in place of each variable for which `valueOf` has one. */
export function substitute(
  nodes: ComponentValue[],
  valueOf: (name: string, fallback?: string) => string | undefined,
): string {
  return rewrite(nodes, (node) => {
    const name = variableOf(node)
    if (name === undefined) return undefined
    const comma = childrenOf(node).findIndex((child) => String(child) === ',')
    return valueOf(name, comma < 0 ? undefined : printValue(childrenOf(node).slice(comma + 1)))
  })
}
