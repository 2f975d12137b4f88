// What the passes need to know of the whole project. Most files need nothing, and have no plan.
import type { Span } from '@minac/source'

export interface Plan {
  template?: TemplatePlan
  sheet?: SheetPlan
}

export interface TemplatePlan {
  /** The class names that WXSS cannot spell, as templates write them. */
  classes: string[]
  /** The names that components list in `externalClasses`. */
  externalClasses: string[]
}

export type Specificity = [ids: number, classes: number, tags: number]

/** What the whole project does with a custom property. */
export interface Variable {
  /** Its value, if it has the same one everywhere. */
  constant?: string
  /** Nothing that minac can see gives it a value. */
  isUnset: boolean
  mayHoldRpx: boolean
  /** It is only ever 0 or 1. */
  isSwitch: boolean
}

/** A place where the upload cannot keep the meaning of its source. */
export interface Doubt extends Span {
  reason: string
  advice: string
}

export interface SheetPlan {
  /** The specificity that a contender must be given, by its index. */
  specificities?: Record<number, Specificity>
  /** The layers, the weakest first. For a sheet that defines one name in several. */
  layers?: string[]
  /** The tags that `*` stands for, besides the common ones. */
  tags?: string[]
  hasPortal?: true
  variables?: Record<string, Variable>
  doubts?: Doubt[]
}
