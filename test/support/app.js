// Small projects to build, and a host that records what their code registers.
import path from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { build } from '../../dist/index.cjs'
import { openApp } from '../../dist/runtime.cjs'
import { makeFolder } from './project.js'

/** The files of a page. `parts` replaces or adds files by extension. */
export function page(route, parts = {}) {
  const files = { js: 'Page({})', wxml: '<view/>', ...parts }
  return Object.fromEntries(Object.entries(files).map(([extension, content]) => [`${route}.${extension}`, content]))
}

export function component(route, parts = {}) {
  return page(route, { js: 'Component({})', ...parts, json: { component: true, ...parts.json } })
}

/** A program with the page `pages/home`. */
export function program(config = {}, files = {}) {
  return { 'app.json': { pages: ['pages/home'], ...config }, 'app.js': 'App({})', ...page('pages/home'), ...files }
}

export function game(config = {}, files = {}) {
  return { 'project.config.json': { compileType: 'game' }, 'game.json': config, 'game.js': '', ...files }
}

export async function diagnose(files, options) {
  return (await build({ root: makeFolder(files), write: false, ...options })).diagnostics
}

export async function buildCleanly(root, options) {
  const result = await build({ root, ...options })
  expect(result.diagnostics).toEqual([])
  return { ...result, outDir: options?.outDir ?? path.join(root, '.minac', options?.target ?? 'gwx') }
}

/** `registered` gains each page's and component's definition by route, and the app's as `app`. */
export function host(outDir, { globals, ...options } = {}) {
  const registered = {}
  const register = (definition) => void (registered[app.global.__wxRoute] = definition)
  const App = (definition) => void (registered.app = definition)
  const api = {
    App,
    Page: register,
    Component: register,
    Behavior: (behavior) => behavior,
    getApp: () => registered.app,
  }
  const app = openApp(outDir, { globals: { ...api, ...globals }, ...options })
  return { app, registered }
}

export async function run(files, buildOptions, hostOptions) {
  const result = await buildCleanly(makeFolder(files), buildOptions)
  return { ...result, ...host(result.outDir, hostOptions) }
}

/** Sends a worker one message, and gives its answer. */
export function ask(worker, message) {
  onTestFinished(() => worker.terminate())
  return new Promise((resolve, reject) => {
    worker.onMessage(resolve)
    worker.onError(reject)
    worker.postMessage(message)
  })
}
