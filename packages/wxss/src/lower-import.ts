import { createReference, type Reference, type StyleNode } from '@minac/ir'
import type { Reporter, Span } from '@minac/source'
import { isQuoted, SPACE, STRING, tidy } from './text'

/** The text between an at-rule's name and its block or semicolon, with its offset in the file. */
interface Prelude {
  text: string
  start: number
}

const TARGET = new RegExp(String.raw`^(?:${STRING}|url\(${SPACE}*(${STRING}|[^)"'\s]+)${SPACE}*\))`, 'i')
const REMOTE = /^(?:https?:)?\/\//i
const LAYER = /^layer(?:\(([^)]*)\)|(?![\w-]))/i
const SUPPORTS = /^supports\(/i

/** Lowers a top-level `@import`, and adds the file that it names to `references`. */
export function lowerImport(
  prelude: Prelude,
  span: Span,
  references: Reference[],
  reporter: Reporter,
): StyleNode | undefined {
  const target = TARGET.exec(prelude.text)
  if (!target) {
    reporter.report('css-invalid-at-rule', span, { form: '@import "./file.wxss";' })
    return undefined
  }
  const written = target[1] ?? target[0]
  const request = isQuoted(written) ? written.slice(1, -1) : written
  const conditions = tidy(prelude.text.slice(target[0].length)).trim()
  if (REMOTE.test(request)) {
    reporter.report('css-import-form', span, { feature: 'a web address' })
    return { kind: 'at-rule', name: 'import', prelude: [` ${target[0]} ${conditions}`.trimEnd()], ...span }
  }
  if (target[1] !== undefined) reporter.report('css-import-form', span, { feature: '`url()`' })
  else if (conditions) reporter.report('css-import-form', span, { feature: 'a condition' })

  const start = prelude.start + target[0].lastIndexOf(written) + (isQuoted(written) ? 1 : 0)
  references.push(createReference('style', reporter.source.path, request, { start, end: start + request.length }))
  let node: StyleNode = { kind: 'import', reference: references.length - 1, ...span }
  for (const [name, text] of wrappersFor(conditions)) {
    node = { kind: 'at-rule', name, prelude: text ? [` ${text}`] : [], nodes: [node], ...span }
  }
  return node
}

/** The at-rules that mean the same as `layer(…) supports(…) media`, innermost first. */
function wrappersFor(conditions: string): [name: string, prelude: string][] {
  const wrappers: [string, string][] = []
  let rest = conditions
  const layer = LAYER.exec(rest)
  if (layer) {
    wrappers.push(['layer', layer[1] ?? ''])
    rest = rest.slice(layer[0].length).trimStart()
  }
  if (SUPPORTS.test(rest)) {
    const open = rest.indexOf('(')
    let end = open + 1
    for (let depth = 1; depth > 0 && end < rest.length; end++) {
      if (rest[end] === '(') depth++
      else if (rest[end] === ')') depth--
    }
    wrappers.push(['supports', rest.slice(open, end)])
    rest = rest.slice(end).trimStart()
  }
  if (rest) wrappers.push(['media', rest])
  return wrappers
}
