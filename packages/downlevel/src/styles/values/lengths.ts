// WeChat rounds each rpx down to whole pixels before `calc()` sees it. On a screen 412 wide, `calc(8rpx * 50)` is
// 200px, and `400rpx` is 219px. So products are worked out now, where they are constant.
import { calc } from '@csstools/css-calc'
import { isSimpleBlockNode } from '@csstools/css-parser-algorithms'
import type { Declaration } from 'postcss'
import type { SheetLowering } from '../lowering'
import {
  childrenOf,
  descendantsOf,
  functionNameOf,
  isRpx,
  parseValue,
  printValue,
  rewrite,
  substitute,
  variablesIn,
  withContent,
  type ComponentValue,
} from './syntax'

const MATH_FUNCTION = /^(calc|min|max|clamp)$/
const RPX = /^-?[\d.]+rpx$/
const WITH_UNIT = /^-?[\d.]+[a-z]*$/i
/** Older WebViews have no `infinity`. Chromium cuts it to this many pixels. */
const LARGEST = '33554428'

const evaluate = (sum: string): string => calc(`calc(${sum})`, { precision: 6 })

/** The runs between separators. Each starts with the separator before it, but for the first. */
function splitBefore(nodes: ComponentValue[], separators: string[]): ComponentValue[][] {
  const runs: ComponentValue[][] = [[]]
  for (const node of nodes) {
    if (separators.includes(String(node))) runs.push([])
    runs.at(-1)!.push(node)
  }
  return runs
}

class Folding {
  constructor(
    private readonly node: Declaration,
    private readonly sheet: SheetLowering,
  ) {}

  fold(nodes: ComponentValue[], isInMath: boolean): string {
    return rewrite(nodes, (node) => {
      if (!MATH_FUNCTION.test(functionNameOf(node)) && !(isInMath && isSimpleBlockNode(node))) return undefined
      const sum = this.foldSum(childrenOf(node))
      // A negative length in `calc()` counts as 0 where none is allowed. By itself it would be invalid there.
      const needsNoCalc =
        functionNameOf(node) === 'calc' && sum !== printValue(childrenOf(node)) && /^\d[\d.]*[a-z]+$/.test(sum)
      return needsNoCalc ? sum : withContent(node, sum)
    })
  }

  private foldSum(nodes: ComponentValue[]): string {
    const terms = splitBefore(nodes, ['+', '-', ',']).map((run, index) => {
      const [sign, term] = index === 0 ? ['', run] : [String(run[0]), run.slice(1)]
      const text = this.fold(term, true)
      return sign + text.replace(text.trim(), (product) => this.foldProduct(product))
    })
    return terms.join('')
  }

  private foldProduct(text: string): string {
    const nodes = parseValue(text)
    if (nodes.some((node) => /^-?infinity$/i.test(String(node)))) {
      const finite = text.replace(/(?<![\w-])(-?)infinity\b/gi, `$1${LARGEST}`)
      return WITH_UNIT.test(evaluate(finite)) ? evaluate(finite) : finite
    }
    const factors = splitBefore(nodes, ['*', '/'])
    if (factors.length === 1) return text
    const names = variablesIn(nodes)
    const length = this.sheet.knows(names) && factors.find((factor) => this.mayHoldRpx(factor))
    if (!length) return text

    const isEnlarged = this.enlargesRpx(factors)
    const product = evaluate(substitute(nodes, (name, fallback) => this.constantOf(name, fallback)))
    // `calc(1rpx / 2)` is written for what WeChat makes of it.
    if (RPX.test(product)) return isEnlarged || names.length > 0 ? product : text
    const written = printValue(length).replace(/^[*/]/, '').trim()
    if (isEnlarged) this.sheet.reportOnce(written, 'css-multiplied-rpx', this.node, { length: written })
    return text
  }

  private constantOf(name: string, fallback: string | undefined): string | undefined {
    const { constant, isUnset } = this.sheet.variable(name)!
    // Under `@reference`, Tailwind writes its theme as fallbacks. Any other fallback is there to be overridden.
    return isUnset && name === '--spacing' ? fallback : constant
  }

  private mayHoldRpx(nodes: ComponentValue[]): boolean {
    return descendantsOf(nodes).some(isRpx) || variablesIn(nodes).some((name) => this.sheet.variable(name)!.mayHoldRpx)
  }

  /** Whether the other factors may come to more than 1, and so make the error of rounding more than a pixel. */
  private enlargesRpx(factors: ComponentValue[][]): boolean {
    const withSwitchesAt = (position: string): number => {
      const valueOf = (name: string): string | undefined => {
        const { constant, isSwitch } = this.sheet.variable(name)!
        return constant ?? (isSwitch ? position : undefined)
      }
      const others = factors.map((factor, index) => {
        const text = (index === 0 ? '*' : '') + substitute(factor, valueOf)
        const isUnknownDivisor = text.startsWith('/') && variablesIn(parseValue(text)).length > 0
        return this.mayHoldRpx(factor) || isUnknownDivisor ? '' : text
      })
      return Number(evaluate(`1 ${others.join(' ')}`))
    }
    return !['0', '1'].every((position) => Math.abs(withSwitchesAt(position)) <= 1)
  }
}

export function foldLengths(node: Declaration, sheet: SheetLowering): void {
  if (/[*/]|infinity/i.test(node.value)) node.value = new Folding(node, sheet).fold(parseValue(node.value), false)
}
