// Which custom properties are constants, over a whole project.
import type { Root, Rule } from 'postcss'
import type { Variable } from '../../plan'
import { isLayer } from '../cascade/layers'
import { atRulesAround, IMPORTANT } from '../postcss-tree'
import { descendantsOf, isRpx, parseValue, substitute, variablesIn } from './syntax'

/** `isGlobal` tells that it holds for the whole page, under no condition. */
export type VariableDeclaration = [name: string, value: string, isGlobal: boolean]

const PAGE = /^(:root|page|html)$/i
/** With one of these, a variable has no value of its own. */
const KEYWORD = /^(initial|inherit|unset|revert|revert-layer)$/i

export function findVariables(root: Root): VariableDeclaration[] {
  const found: VariableDeclaration[] = []
  root.walkDecls((node) => {
    const value = node.value.replace(IMPORTANT, '').trim()
    const around = atRulesAround(node)
    const registration = around.find(({ name }) => name === 'property')
    // A registered property that is not inherited has its initial value below the page.
    if (registration && node.prop === 'initial-value') found.push([registration.params, value, false])
    if (!node.prop.startsWith('--')) return
    const isForPage = (node.parent as Partial<Rule>).selectors?.some((selector) => PAGE.test(selector)) === true
    found.push([node.prop, value, isForPage && around.every(isLayer)])
  })
  return found
}

/** The variables of a project, as one sheet sees them. */
export class Variables {
  private readonly known = new Map<string, Variable>()

  constructor(
    /** Those that the project's sheets give to each name. */
    private readonly values: ReadonlyMap<string, string[]>,
    /** The names that are sure to have a value wherever that sheet applies. */
    private readonly global: ReadonlySet<string>,
    private readonly maySetInCode: (name: string) => boolean,
  ) {}

  describe(name: string): Variable {
    if (!this.known.has(name)) {
      // This is the answer within a cycle.
      this.known.set(name, { isUnset: false, mayHoldRpx: false, isSwitch: false })
      this.known.set(name, this.work(name))
    }
    return this.known.get(name)!
  }

  private work(name: string): Variable {
    const values = [...new Set(this.values.get(name))]
    const nodes = values.flatMap(parseValue)
    const inner = variablesIn(nodes).map((other) => this.describe(other))
    const hasOnlyThese = values.length > 0 && !this.maySetInCode(name)
    const hasOneValue = hasOnlyThese && values.length === 1 && this.global.has(name) && !KEYWORD.test(values[0]!)
    const isConstant = hasOneValue && inner.every(({ constant }) => constant !== undefined)
    return {
      constant: isConstant ? substitute(nodes, (other) => this.describe(other).constant) : undefined,
      isUnset: values.length === 0 && !this.maySetInCode(name),
      mayHoldRpx: descendantsOf(nodes).some(isRpx) || inner.some(({ mayHoldRpx }) => mayHoldRpx),
      isSwitch: hasOnlyThese && values.every((value) => value === '0' || value === '1'),
    }
  }
}
