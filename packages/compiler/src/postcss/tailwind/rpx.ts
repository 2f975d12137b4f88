// Tailwind tells `text-[30px]` from `text-[red]` by its list of units, which lacks rpx. So it is asked for each such
// class in a unit that it knows, and its answer is put back into rpx.
import { createRequire } from 'node:module'
import path from 'node:path'
import { findTool, openOrigin, resolvePackage, toPosix } from '@minac/project'
import type * as Oxide from '@tailwindcss/oxide'
import { AtRule, type Message, type Root } from 'postcss'
import type { Surroundings } from '../surroundings'

export const TAILWIND_PLUGIN = '@tailwindcss/postcss'

/** No optimiser can convert this unit to another. No sheet has a use for it, since WeChat refuses `@container`. */
const STAND_IN = 'cqb'
const RPX_IN_BRACKETS = /\[\S*[\d}]rpx/

function replaceUnit(text: string, from: string, to: string): string {
  const urlOrUnit = new RegExp(String.raw`url\\?\([^)]*\)|(?<=[\d}])${from}(?![a-z])`, 'g')
  return text.replace(urlOrUnit, (found) => (found === from ? to : found))
}

const disguised = (classes: string): string => replaceUnit(classes, 'rpx', STAND_IN)

/** For the classes that the sheet itself names. Tells whether there is one. */
export function disguiseRpx(root: Root): boolean {
  let hasChanged = false
  root.walkAtRules(/^(apply|source)$/, (node) => {
    if (!RPX_IN_BRACKETS.test(node.params)) return
    node.params = disguised(node.params)
    hasChanged = true
  })
  return hasChanged
}

/** Tailwind's own scanner, so that a class ends where it does for Tailwind. */
function loadScanner({ host, root }: Surroundings): Oxide.Scanner {
  const require = findTool(host, root, TAILWIND_PLUGIN)
  const beside = require ? resolvePackage(require, TAILWIND_PLUGIN) : path.join(root, 'package.json')
  return new (createRequire(beside)('@tailwindcss/oxide') as typeof Oxide).Scanner({})
}

/** The classes with an rpx in the files that Tailwind has looked through. */
export function findRpxClasses(messages: Message[], surroundings: Surroundings): string[] {
  const { host, root } = surroundings
  const inputs = messages.flatMap(({ type, file }): Oxide.ChangedContent | [] => {
    if (type !== 'dependency' || /\.(css|less|s[ac]ss)$/.test(file)) return []
    const { text } = openOrigin(host, toPosix(path.relative(root, file))).source
    const mayHaveOne = text.includes('rpx') && text.includes('[')
    return mayHaveOne ? { content: text, extension: path.extname(file).slice(1) } : []
  })
  if (inputs.length === 0) return []
  const candidates = loadScanner(surroundings).scanFiles(inputs)
  // In `@source inline()`, braces would be expanded, and only one kind of quote can be written.
  const canBeNamed = (name: string): boolean => !/["{}]/.test(name)
  return candidates.filter((name) => RPX_IN_BRACKETS.test(name) && canBeNamed(name) && disguised(name) !== name)
}

export function askForLengths(root: Root, classes: string[]): void {
  root.append(new AtRule({ name: 'source', params: `inline("${disguised(classes.join(' '))}")` }))
}

/** A copy of the sheet, for which Tailwind does not make these classes. */
export function without(root: Root, classes: string[]): Root {
  return root.clone().append(new AtRule({ name: 'source', params: `not inline("${classes.join(' ')}")` }))
}

export function restoreRpx(root: Root): void {
  const restored = (text: string): string => replaceUnit(text, STAND_IN, 'rpx')
  root.walk((node) => {
    if (node.type === 'rule') node.selector = restored(node.selector)
    else if (node.type === 'decl') node.value = restored(node.value)
    else if (node.type === 'atrule') node.params = restored(node.params)
  })
}
