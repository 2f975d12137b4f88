// WXML files in the protocol of the glass-easel runtime.
import { createSession, frameOf, linkedFrames, modulesOf, type Frame, type Modules, type TemplateFile } from './frames'
import type { Changes } from './glass-easel-updates'
import { intoHost, updateThenObserve } from './glass-easel-handlers'
import { asData, merge, NOTHING, setOwn, type Fields } from './values'

/** The runtime calls it with `isCreation`, then a function to define each kind of node. */
type DefineChildren = (isCreation: boolean, ...define: unknown[]) => void

type ProcGen = (
  wrapper: unknown,
  isCreation: boolean,
  data: Fields,
  changes: Changes,
) => { C: DefineChildren; B?: object }

/** What a body or a template compiles to: a `ProcGen` that is also given its file's modules and frame. */
type Procedure = (...args: [...Parameters<ProcGen>, modules: Modules, frame: Frame]) => ReturnType<ProcGen>

/** Here a WXS module has one instance for all templates. */
const SHARED_SESSION = createSession()

export function noop(): void {}

export function displayText(value: unknown): string {
  return typeof value === 'string' ? value : value === null || value === undefined ? '' : String(value)
}

/** A call of anything but a WXS module's function: data can hold functions here. */
export function callValue(callee: unknown, args: unknown[]): unknown {
  return typeof callee === 'function' ? callee.apply(undefined, args) : undefined
}

/** A module as a value. It is translated once, so that its functions keep their identity. */
export function hostModule(modules: Modules, name: string): unknown {
  const key = '#' + name
  if (!modules[key]) modules[key] = intoHost(modules['$' + name])
  return modules[key]
}

function bind(frame: Frame, procedure: unknown): ProcGen {
  return (wrapper, isCreation, data, changes) =>
    (procedure as Procedure)(wrapper, isCreation, data, changes, modulesOf(frame), frame)
}

function templateIn(frame: Frame, name: unknown): unknown {
  return (frame.file.content.templates || NOTHING)['$' + name]
}

/** For each template that a file can call, the file that defines it. Its own template wins, then the last import's. */
function templateOwners(caller: Frame): Record<string, Frame | undefined> {
  if (caller.templateOwners) return caller.templateOwners
  const owners: Record<string, Frame> = {}
  const frames = linkedFrames(caller, caller.file.content.imports).concat(caller)
  frames.forEach((frame) => {
    for (const key in frame.file.content.templates) owners[key] = frame
  })
  caller.templateOwners = owners
  return owners
}

/** `<template is>`: the children of the node that stands for the call. */
export function templateChildren(
  caller: Frame,
  wrapper: unknown,
  name: unknown,
  data: unknown,
  changes: Changes,
): DefineChildren {
  const frame = templateOwners(caller)['$' + name]
  if (!frame) return noop
  return function (isCreation) {
    bind(frame, templateIn(frame, name))(wrapper, isCreation, asData(data), changes).C.apply(
      undefined,
      arguments as never,
    )
  }
}

/** `<include>`. A cycle stops. */
export function includeChildren(
  includer: Frame,
  link: number,
  wrapper: unknown,
  data: Fields,
  changes: Changes,
): DefineChildren {
  const frame = linkedFrames(includer, [link])[0]
  return function (isCreation) {
    if (!frame || frame.including) return
    frame.including = true
    try {
      bind(frame, frame.file.content.body)(wrapper, isCreation, data, changes).C.apply(undefined, arguments as never)
    } finally {
      frame.including = false
    }
  }
}

/** The data of an include that sees its includer's loop variables and modules too. */
export function sharedScope(data: Fields, locals: Fields, modules: Modules): Fields {
  const scope = merge([data, locals])
  for (const key in modules) if (key.charAt(0) === '$') setOwn(scope, key.slice(1), hostModule(modules, key.slice(1)))
  return scope
}

/** Makes the `change:` observers of an update run at its end. */
function withObserversLast(procGen: ProcGen): ProcGen {
  return (wrapper, isCreation, data, changes) => {
    const result = procGen(wrapper, isCreation, data, changes)
    if (isCreation) return result
    const defineChildren = result.C
    result.C = function () {
      const args = arguments as never
      updateThenObserve(() => defineChildren.apply(undefined, args))
    }
    return result
  }
}

/** A file as the runtime takes it: a function from a template's name, or '' for the body, to its procedure. */
export function procGenGroup(file: TemplateFile): (name: string) => ProcGen | undefined {
  return (name) => {
    const frame = frameOf(file, SHARED_SESSION)
    const procedure = name ? templateIn(frame, name) : file.content.body
    return procedure ? withObserversLast(bind(frame, procedure)) : undefined
  }
}

/** Every WXML file, by its path without the extension. */
export function groupList(files: Record<string, unknown>): Fields {
  const groups: Fields = {}
  for (const path in files)
    if (/\.wxml$/.test(path)) setOwn(groups, path.slice(0, -5), procGenGroup(files[path] as TemplateFile))
  return groups
}

/** What a component's `template` takes. `bindtap`, with no colon, is to listen on built-in elements too. */
export function componentTemplate(file: TemplateFile): object {
  return { content: procGenGroup(file), fallbackListenerOnNativeNode: true }
}
