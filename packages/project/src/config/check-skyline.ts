// What the Skyline renderer needs of an app and its pages.
import type { ConfigNode, AnyGraph } from '../graph/model'
import type { Findings } from './findings'
import type { JsonNode } from './json'

const BAR_KEYS = ['navigationBarTitleText', 'navigationBarTextStyle', 'navigationBarBackgroundColor']

function checkLazyLoading(app: JsonNode, findings: Findings): void {
  const lazy = app.get('lazyCodeLoading')
  if (!lazy.exists) findings.refuse(lazy, '"requiredComponents", as Skyline is used')
}

export function checkSkylineApp(app: JsonNode, findings: Findings): void {
  if (app.get('renderer').value !== 'skyline') return
  checkLazyLoading(app, findings)
  const options = app.get('rendererOptions')
  const skyline = options.get('skyline')
  if (!skyline.exists && findings.isSound(options)) findings.refuse(skyline, 'given, as an object, as Skyline is used')
}

export function checkSkylinePage(page: JsonNode, app: JsonNode, findings: Findings): void {
  const nearest = (key: string, outer = app): JsonNode => (page.get(key).exists ? page : outer).get(key)
  if (nearest('renderer').value !== 'skyline') return
  checkLazyLoading(app, findings)
  const framework = nearest('componentFramework')
  if (framework.value !== 'glass-easel') findings.refuse(framework, '"glass-easel", as Skyline is used')
  const style = nearest('navigationStyle', app.get('window'))
  const setsBar = page.get('navigationStyle').exists || BAR_KEYS.some((key) => page.get(key).value)
  if (setsBar && style.value !== 'custom' && findings.isSound(style)) {
    findings.refuse(page.get('navigationStyle'), '"custom", as Skyline draws no navigation bar')
  }
}

/** WeChat makes the components of a page that asks for Skyline use it too. */
export function checkSkylineComponents(pages: ConfigNode[], graph: AnyGraph, findings: Findings): void {
  const reached = new Set(pages)
  for (const { edges } of reached) {
    for (const edge of edges) {
      const used = graph.nodes.get(edge.to)
      if (edge.kind !== 'component' || used?.kind !== 'component') continue
      const renderer = used.config.get('renderer')
      if (renderer.value === 'webview')
        findings.refuse(renderer, '"skyline" or left out, as a Skyline page uses this component')
      else if (renderer.value !== 'xr-frame') reached.add(used)
    }
  }
}
