// All that is known of a page or a component from its script.
import { HOLE, isDeclared, union, UNKNOWN, withoutUnknown, type ObjectType, type Type } from '@minac/ir/types'
import { Definition, findUpdates, kindsOf, typeOfProperty } from '@minac/scripts'
import type { Evaluator, Reach, Script, Updates, ValueKind } from '@minac/scripts'
import { lazy } from '@minac/source'

/** What is known of a name that was not found. */
export interface Absence {
  /** False where code that was not followed could still supply it. */
  isSure: boolean
  /** The names that may have been meant. */
  known(): Iterable<string>
}

/** The name may well exist. */
export const UNDECIDED: Absence = { isSure: false, known: () => [] }

export interface Surroundings {
  evaluator: Evaluator
  /** `app.js` and all that it loads, which run before any page. */
  app: () => Reach
  /** All the project's own scripts. */
  own: () => Script[]
  /** The names that some script sets on an instance which may not be its own, and the scripts that may set any. */
  setByOthers: () => { names: Set<string>; open: Script[] }
}

export class Instance {
  private readonly definition: Definition
  private readonly updates: () => Updates
  private readonly reach: () => Reach
  private readonly keys = lazy(() => this.definition.keysWritten)

  /** With no script, nothing is known. */
  constructor(
    private readonly script: Script | undefined,
    private readonly surroundings: Surroundings,
  ) {
    const { evaluator, app } = surroundings
    this.definition = new Definition(script, evaluator)
    this.updates = lazy(() => findUpdates(this.definition.code, evaluator))
    this.reach = lazy(() => evaluator.modules.reach(script ? [script, ...app().scripts] : []))
    if (this.reach().scripts.some((other) => other.replacesConstructor())) this.definition.open()
  }

  get events(): string[] {
    return [...this.updates().events.keys()]
  }

  get externalClasses(): string[] {
    return [...this.definition.externalClasses.keys()]
  }

  typeOfData(name: string): Type | undefined {
    const { data, properties } = this.definition
    const property = properties.fields.get(name)
    const first = union([data.fields.get(name)?.() ?? [], property ? typeOfProperty(property()) : []])
    const later = this.updates().data.fields.get(name)?.() ?? []
    const isSetOutside = this.surroundings.setByOthers().names.has(name)
    if (first.length + later.length === 0) return isSetOutside ? UNKNOWN : undefined
    if (isDeclared(first)) return union([first, withoutUnknown(later).filter(({ kind }) => kind !== 'nothing')])
    return union([first, later, isSetOutside || this.hasOpenData ? UNKNOWN : []])
  }

  absenceOfData(name: string): Absence {
    const { data, properties } = this.definition
    const known = (): string[] => [data, properties, this.updates().data].flatMap(({ fields }) => [...fields.keys()])
    const { open } = this.surroundings.setByOthers()
    const isHelped = open.some((script) => script !== this.script && this.reach().scripts.includes(script))
    if (open.some((script) => script.mentions(name)) || (isHelped && this.script?.mentions(name))) return UNDECIDED
    if (!this.hasOpenData) return { isSure: true, known }
    return this.mentions(name) ? UNDECIDED : { isSure: false, known: () => [...known(), ...this.keys()] }
  }

  hasMethod(name: string): boolean {
    return this.definition.methods.fields.has(name) || this.updates().members.has(name)
  }

  absenceOfMethod(name: string): Absence {
    const { methods } = this.definition
    if (this.isAssignedAnywhere(name)) return UNDECIDED
    return this.absenceAmong(methods, [name], methods.isOpen || this.updates().escapes)
  }

  kindsOfProperty(name: string): ValueKind[] | undefined {
    const property = this.definition.properties.fields.get(name)
    return property && kindsOf(property())
  }

  /** `spellings` has the attribute as it is written, and in camel case. */
  absenceOfProperty(spellings: string[]): Absence {
    const { properties } = this.definition
    const mayBeClass = /class/i.test(spellings[0]!) && this.externalClasses.some((name) => name.includes(HOLE))
    const absence = this.absenceAmong(properties, spellings, properties.isOpen)
    return mayBeClass ? { ...absence, isSure: false } : absence
  }

  /** Whether the word stands anywhere in its scripts, or in those of the app. */
  mentions(word: string): boolean {
    return this.reach().scripts.some((script) => script.mentions(word))
  }

  /** Whether any script of the project has `something.word = …`. */
  isAssignedAnywhere(word: string): boolean {
    const scripts = [...this.surroundings.own(), ...this.reach().scripts]
    return scripts.some((script) => script.assigns(word))
  }

  private get hasOpenData(): boolean {
    const { data, properties } = this.definition
    return data.isOpen || properties.isOpen || this.updates().data.isOpen || this.updates().escapes
  }

  /** Data can come from a server. A method or a property cannot: whatever adds it must spell its name somewhere. */
  private absenceAmong({ fields }: ObjectType, spellings: string[], isOpen: boolean): Absence {
    if (!isOpen) return { isSure: true, known: () => fields.keys() }
    if (!this.script || spellings.some((word) => this.mentions(word))) return UNDECIDED
    const { scripts, isComplete } = this.reach()
    const mayBeComposed = scripts.some((script) => spellings.some((word) => script.mayCompose(word)))
    const known = [...fields.keys()]
    const isSure = isComplete && !mayBeComposed && known.length > 0 && !known.some((name) => name.includes(HOLE))
    return { isSure, known: () => [...known, ...this.keys()] }
  }
}
