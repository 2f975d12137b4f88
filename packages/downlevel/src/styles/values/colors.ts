// `oklch()`, `color-mix()` and their kin become `rgb()`, which every WebView reads.
import { color, colorDataFitsRGB_Gamut, serializeP3, serializeRGB, type ColorData } from '@csstools/css-color-parser'
import { AtRule, type Container, type Declaration } from 'postcss'
import { groupOf } from '../cascade/contenders'
import type { SheetLowering } from '../lowering'
import { atRulesAround, isKeyframe, spanOf } from '../postcss-tree'
import { childrenOf, functionNameOf, parseValue, rewrite, substitute, variablesIn, type ComponentValue } from './syntax'

const NEWER_FUNCTION = /^(color|color-mix|hwb|lab|lch|oklab|oklch)$/
const MAY_HAVE_NEWER_COLOR = /\b(color|color-mix|hwb|lab|lch|oklab|oklch)\(|\(\s*from\b/i

function isNewerColor(node: ComponentValue): boolean {
  const name = functionNameOf(node)
  const isRelative = /^(rgb|hsl)a?$/.test(name) && childrenOf(node).some((child) => String(child) === 'from')
  return isRelative || NEWER_FUNCTION.test(name)
}

/** Its author has thought of the WebViews that cannot read it. */
function isGuarded(node: Declaration): boolean {
  const previous = node.prev()
  if (previous?.type === 'decl' && previous.prop === node.prop && !MAY_HAVE_NEWER_COLOR.test(previous.value))
    return true
  return atRulesAround(node).some(({ name, params }) => name === 'supports' && MAY_HAVE_NEWER_COLOR.test(params))
}

/** Browsers cut off what a screen cannot show, and so does this. */
const inRgb = (data: ColorData): string => String(serializeRGB(data, false))
const inP3 = (data: ColorData): string =>
  colorDataFitsRGB_Gamut(data) ? inRgb(data) : String(serializeP3(data, false))

function convert(node: Declaration, print: (data: ColorData) => string, sheet: SheetLowering): string {
  return rewrite(parseValue(node.value), (part) => {
    if (!isNewerColor(part)) return undefined
    const hasPlan = sheet.knows(variablesIn([part]))
    const withConstants = substitute([part], (name) => sheet.variable(name)?.constant)
    const data = color(part) || color(parseValue(withConstants)[0]!)
    if (!data && hasPlan)
      sheet.reportOnce(`${spanOf(node).start} color`, 'css-newer-color', node, { name: functionNameOf(part) })
    return data ? print(data) : String(part)
  })
}

/** Repeats declarations for screens with more colours than sRGB. A custom property takes any value, so this needs `@supports`. */
function repeatForWideScreens(rule: Container, wideValues: Map<Declaration, string>): void {
  const groups = new Set<string>()
  const copy = rule.clone({ nodes: [] })
  rule.walkDecls((node) => {
    if (wideValues.has(node)) groups.add(groupOf(node.prop))
    // What came later in the rule must still come later.
    if (groups.has(groupOf(node.prop))) copy.append(node.clone({ value: wideValues.get(node) ?? node.value }))
  })
  const { source } = rule
  const supports = new AtRule({ name: 'supports', params: '(color:color(display-p3 0 0 0))', source }).append(copy)
  rule.after(new AtRule({ name: 'media', params: '(color-gamut:p3)', source }).append(supports))
}

/** `block` holds declarations: a rule, a keyframe, or an at-rule such as `@property`. */
export function lowerColors(block: Container, sheet: SheetLowering): void {
  const declarations = block.nodes!.filter((node) => node.type === 'decl')
  const newer = declarations.filter((node) => MAY_HAVE_NEWER_COLOR.test(node.value) && !isGuarded(node))
  const canBeRepeated = block.type === 'rule' && !isKeyframe(block)
  const wideValues = new Map<Declaration, string>()
  for (const node of newer) {
    const [value, wide] = [convert(node, inRgb, sheet), convert(node, inP3, sheet)]
    // Between newer colours, a gradient takes another path.
    const isExact = value === wide && !node.value.includes('gradient(')
    // A WebView passes over a declaration that it cannot read, unless it has to wait for a variable's value.
    const canFallBack = !node.prop.startsWith('--') && !node.value.includes('var(')
    const needsOriginal = !isExact && (value === wide || !canBeRepeated)
    if (needsOriginal && canFallBack && value !== node.value) node.cloneAfter()
    else if (value !== wide && canBeRepeated) wideValues.set(node, wide)
    node.value = value
  }
  if (wideValues.size > 0) repeatForWideScreens(block, wideValues)
}
