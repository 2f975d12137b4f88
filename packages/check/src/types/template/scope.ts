import type { Findings, TemplateFile } from '../findings'
import type { Type } from '@minac/ir/types'
import type { Absence, Instance } from '../instance'

/** The names that are not locals: the data of an instance, or what a `<template is>` passes. */
export interface Data {
  typeOf(name: string): Type | undefined
  absenceOf(name: string): Absence
  /** How to add a name. */
  advice: string
}

/** What a place in a template can see. */
export interface Scope {
  file: TemplateFile
  findings: Findings
  /** The page or component that shows it. */
  instance: Instance
  data: Data
  /** WXS modules, and the variables of loops, `let:` and `slot:`. */
  locals: ReadonlyMap<string, Type>
  /** What the conditions around it have found out, by the path that they tested, such as `item.shape`. */
  narrowed: ReadonlyMap<string, Type>
}

export function withLocals(scope: Scope, locals: [string, Type][]): Scope {
  const isHidden = (path: string): boolean => locals.some(([name]) => `${path}.`.startsWith(`${name}.`))
  const narrowed = new Map([...scope.narrowed].filter(([path]) => !isHidden(path)))
  return { ...scope, locals: new Map([...scope.locals, ...locals]), narrowed }
}
