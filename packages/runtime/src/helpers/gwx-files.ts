// WXML files at run time: rendering one, and what it takes from others.
import { fromExports, lendExports } from './copy'
import { findHandlers, flatten, type Child, type TreeNode } from './gwx-nodes'
import { loadScript, scriptFile, type Instances, type ScriptBody, type ScriptFile } from './script-modules'
import { asData, hasOwn, merge, NOTHING, ownName, setOwn, type Fields } from './values'

declare const __webview_engine_version__: number | undefined

/** The exports of a file's WXS modules. Here and below, `$` before a name keeps it clear of `Object.prototype`. */
type Modules = Fields

type Render = (data: Fields, modules: Modules, frame: Frame) => Child[]

/** What one WXML file compiles to. Numbers are indexes into its links. */
interface TemplateContent {
  body: Render
  /** The file's name in the keys of its templates. */
  label?: string
  templates?: Record<string, Render | undefined>
  modules?: Record<string, number | ScriptBody>
  /** Those at the top level of the file. */
  imports?: number[]
  includes?: number[]
}

export interface TemplateFile {
  path: string
  links: () => unknown[]
  content: TemplateContent
}

/** All that one render function remembers between calls. */
interface Session {
  frames: Record<string, Frame | undefined>
  instances: Instances
}

interface Callee {
  frame: Frame
  render: Render
  key: string
  running: boolean
}

/** A file's state within a session. */
interface Frame {
  file: TemplateFile
  links: unknown[]
  session: Session
  modules?: Modules
  defined: Record<string, Callee | undefined>
  found: Record<string, Callee | undefined>
  /** The imports and includes inside elements, or out of order, that reach the call being made. */
  near?: { imports: number[]; includes: number[] }
  including: boolean
}

export function templateFile(path: string, links: TemplateFile['links'], content: TemplateContent): TemplateFile {
  return { path, links, content }
}

function frameOf(file: TemplateFile, session: Session): Frame {
  return (
    session.frames[file.path] ||
    (session.frames[file.path] = { file, links: file.links(), session, defined: {}, found: {}, including: false })
  )
}

function linkedFrames(frame: Frame, links: number[] | undefined): Frame[] {
  const files = (links || []).map((link) => frame.links[link] as TemplateFile | undefined)
  return files.filter(Boolean).map((file) => frameOf(file!, frame.session))
}

function modulesOf(frame: Frame): Modules {
  const declared = frame.file.content.modules
  if (frame.modules || !declared) return frame.modules || NOTHING
  const modules: Modules = {}
  let complete = true
  for (const key in declared) {
    const source = declared[key]!
    const file =
      typeof source === 'number'
        ? (frame.links[source] as ScriptFile)
        : scriptFile(frame.file.path + key, frame.file.links as ScriptFile['links'], source)
    modules[key] = loadScript(file, frame.session.instances)
    if (modules[key] === undefined) complete = false
  }
  if (complete) frame.modules = modules
  return modules
}

/** A module as a value. An included file sees its includer's modules, not its own, so the name may be data after all. */
export function moduleValue(modules: Modules, data: Fields, name: string): unknown {
  return '$' + name in modules ? fromExports(modules['$' + name]) : ownName(data, name)
}

function importsOf(frame: Frame): Frame[] {
  return linkedFrames(frame, frame.file.content.imports)
}

/** The files whose templates `frame` can call, in the order in which wcc asks them. */
function searchOrder(frame: Frame): Frame[] {
  const near = frame.near
  let order = [frame].concat(linkedFrames(frame, near && near.imports).reverse(), importsOf(frame).reverse())
  const included = [frame]
  for (let i = 0; i < included.length; i++) {
    if (i > 0) order = order.concat(importsOf(included[i]!))
    const next = linkedFrames(included[i]!, included[i]!.file.content.includes)
    for (let j = 0; j < next.length; j++) if (included.indexOf(next[j]!) < 0) included.push(next[j]!)
  }
  const nearIncludes = linkedFrames(frame, near && near.includes)
  while (nearIncludes.length > 0) order = order.concat(importsOf(nearIncludes.pop()!).reverse())
  return order
}

function findTemplate(caller: Frame, name: string): Callee | undefined {
  const order = searchOrder(caller)
  for (let i = 0; i < order.length; i++) {
    const frame = order[i]!
    const content = frame.file.content
    const render = (content.templates || NOTHING)['$' + name] as Render | undefined
    if (!render) continue
    const key = content.label + ':' + name
    return frame.defined[key] || (frame.defined[key] = { frame, render, key, running: false })
  }
  return undefined
}

/** `<template is>`. As with wcc, a template that is already running renders nothing. */
export function callTemplate(caller: Frame, name: unknown, data?: Fields): TreeNode {
  const text = name ? '' + name : ''
  const known = !caller.near && hasOwn(caller.found, text)
  const callee = known ? caller.found[text] : findTemplate(caller, text)
  if (!known && !caller.near) setOwn(caller.found, text, callee)
  if (!callee) return { tag: 'virtual', children: [] }
  let children: Child[] = []
  if (!callee.running) {
    callee.running = true
    try {
      children = callee.render(data || NOTHING, modulesOf(callee.frame), callee.frame)
    } finally {
      callee.running = false
    }
  }
  return { tag: 'virtual', children, wxVkey: callee.key, wxXCkey: 3 }
}

/** A call that imports or includes reach which are not simply those of the whole file. */
export function callNear(imports: number[], includes: number[], caller: Frame, name: unknown, data?: Fields): TreeNode {
  const outer = caller.near
  caller.near = outer
    ? { imports: outer.imports.concat(imports), includes: outer.includes.concat(includes) }
    : { imports, includes }
  try {
    return callTemplate(caller, name, data)
  } finally {
    caller.near = outer
  }
}

/** `<include>`. The included body sees the includer's data, loop variables and modules. A cycle stops. */
export function include(includer: Frame, link: number, data: Fields, modules: Modules, locals?: Fields): Child[] {
  const file = includer.links[link] as TemplateFile | undefined
  const frame = file && frameOf(file, includer.session)
  if (!frame || frame.including) return []
  const scope = locals || modules !== NOTHING ? merge([data, locals]) : data
  const loan = { used: false }
  for (const key in modules) setOwn(scope, key.slice(1), lendExports(modules[key], loan))
  frame.including = true
  try {
    const children = frame.file.content.body(scope, modules, frame)
    if (loan.used) findHandlers(children)
    return children
  } finally {
    frame.including = false
  }
}

function hostKnowsVirtualNodes(): boolean {
  const own = typeof __webview_engine_version__ === 'undefined' ? 0 : __webview_engine_version__
  const version = typeof window === 'undefined' ? own : (window as unknown as Fields).__webview_engine_version__ || own
  return (version as number) >= 0.01
}

/** The render function of a file. A fault while rendering is logged, and gives an empty page. */
export function renderer(file: TemplateFile): (data?: unknown) => TreeNode {
  let frame: Frame | undefined
  return (data) => {
    let children: Child[] = []
    try {
      frame = frame || frameOf(file, { frames: Object.create(null), instances: Object.create(null) })
      children = file.content.body(asData(data), modulesOf(frame), frame)
    } catch (error) {
      console.error(error)
    }
    return { tag: 'wx-page', children: hostKnowsVirtualNodes() ? children : flatten(children, []) }
  }
}
