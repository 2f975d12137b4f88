// What the passes over one sheet share. They ask it for what only the plan knows, and it notes that they have asked.
import type { StyleRule } from '@minac/ir'
import type { Details, DiagnosticCode, Reporter } from '@minac/source'
import type { Node } from 'postcss'
import type { SheetPlan, Specificity, Variable } from '../plan'
import type { Contender } from './cascade/contenders'
import type { Definition } from './cascade/definitions'
import type { LayerMention } from './cascade/layers'
import { spanOf } from './postcss-tree'
import type { VariableDeclaration } from './values/variables'

export interface SheetOptions {
  path: string
  /** Whether a rule's selectors go through the passes. Otherwise they mean what wcsc makes of them, and stay. */
  rewrites(rule: StyleRule): boolean
  /** Whether `:is(tag)` may be meant for an element inside a built-in component. */
  mayBeInnerTag(tag: string): boolean
  /** It comes from tools that write for the web of today, so its values are lowered too. */
  isFromPostcss: boolean
  /** The app that will use it is not known. */
  isInLibrary: boolean
  plan?: SheetPlan
}

/** What the plan needs to know of a sheet, as plain data. It is the same with and without a plan. */
export interface SheetFacts {
  /** The class names that were changed. */
  classes: string[]
  layers: LayerMention[]
  contenders: Contender[]
  definitions: Definition[]
  variables: VariableDeclaration[]
  asksFor: { tags: boolean; portal: boolean; variables: string[] }
}

export class SheetLowering {
  readonly contenders: Contender[] = []
  readonly asksFor: SheetFacts['asksFor'] = { tags: false, portal: false, variables: [] }
  private readonly warnings = new Set<string>()

  /** `innerTags` are those that the sheet's author wrote in `:is()` to escape wcsc's renaming. */
  constructor(
    private readonly reporter: Reporter,
    readonly options: SheetOptions,
    readonly innerTags: ReadonlySet<string>,
  ) {}

  /** Gives the specificity that it must have. */
  addContender(contender: Contender): Specificity {
    const index = this.contenders.push(contender) - 1
    return this.options.plan?.specificities?.[index] ?? contender.lowered
  }

  tagsFor(rule: Node): readonly string[] {
    this.asksFor.tags = true
    if (this.options.isInLibrary) {
      const reason = 'WXSS needs a tag here, and a library cannot know those of the apps that use it'
      this.warn(rule, reason, 'Name the elements by a class or a tag.')
    }
    return this.options.plan?.tags ?? []
  }

  hasPortal(): boolean {
    // Tailwind's theme is for every project, also one whose portals come with a plugin.
    if (this.options.isFromPostcss) return true
    this.asksFor.portal = true
    return this.options.plan?.hasPortal === true
  }

  /** Undefined until there is a plan. */
  variable(name: string): Variable | undefined {
    if (!this.asksFor.variables.includes(name)) this.asksFor.variables.push(name)
    return this.options.plan?.variables?.[name]
  }

  /** Asks for each of these, and tells whether the plan has them all. */
  knows(variables: string[]): boolean {
    return variables.map((name) => this.variable(name)).every(Boolean)
  }

  /** Of the warnings with one `key`, only the first is given. */
  reportOnce<Code extends DiagnosticCode>(key: string, code: Code, node: Node, ...details: Details<Code>): void {
    if (!this.warnings.has(key)) this.reporter.report(code, spanOf(node), ...details)
    this.warnings.add(key)
  }

  warn(node: Node, reason: string, advice: string): void {
    this.reportOnce(`${spanOf(node).start} ${reason}`, 'css-inexact-rewrite', node, { reason, advice })
  }
}
