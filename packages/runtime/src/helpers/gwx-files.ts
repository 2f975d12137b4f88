// Rendering a WXML file for gwx, and what it takes from others.
import { fromExports, lendExports } from './copy'
import {
  createSession,
  frameOf,
  linkedFrames,
  modulesOf,
  type Callee,
  type Frame,
  type Modules,
  type Render,
  type TemplateFile,
} from './frames'
import { findHandlers, flatten, type Child, type TreeNode } from './gwx-nodes'
import { asData, hasOwn, merge, NOTHING, ownName, setOwn, type Fields } from './values'

declare const __webview_engine_version__: number | undefined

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

/** `<include>`. Given the includer's `modules`, the body sees those and not its own. A cycle stops. */
export function include(includer: Frame, link: number, data: Fields, modules?: Modules, locals?: Fields): Child[] {
  const file = includer.links[link] as TemplateFile | undefined
  const frame = file && frameOf(file, includer.session)
  if (!frame || frame.including) return []
  const scope = locals || (modules && modules !== NOTHING) ? merge([data, locals]) : data
  const loan = { used: false }
  for (const key in modules) setOwn(scope, key.slice(1), lendExports(modules![key], loan))
  frame.including = true
  try {
    const children = frame.file.content.body(scope, modules || modulesOf(frame), frame)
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
      frame = frame || frameOf(file, createSession())
      children = file.content.body(asData(data), modulesOf(frame), frame)
    } catch (error) {
      console.error(error)
    }
    return { tag: 'wx-page', children: hostKnowsVirtualNodes() ? children : flatten(children, []) }
  }
}
