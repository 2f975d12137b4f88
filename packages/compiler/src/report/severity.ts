// The user's say on what is reported: `rules` and `ignoreWarningsIn` in the config, and comments in the sources.
import { GeneratedSource, type Graph, type GraphNode } from '@minac/project'
import { isAdjustable, joinPaths, levelOf, type Diagnostic, type SourceFile } from '@minac/source'
import picomatch from 'picomatch/posix'
import type { Config } from '../options/options'
import { findIgnoreComments, type IgnoreComments, type Silence } from './silence'

/** Compiling drops comments, so they are looked for in the compiler's input. Less and Sass keep those of their imports. */
export function commentsOf(source: SourceFile): IgnoreComments[] {
  if (!(source instanceof GeneratedSource)) return [findIgnoreComments(source)]
  return (source.path.endsWith('.wxss') ? [source.input, source] : [source.input]).map(findIgnoreComments)
}

function commentsIn(node: GraphNode): IgnoreComments[] {
  if (node.kind === 'asset') return []
  return commentsOf((node.kind === 'logic' ? node.module : node.kind === 'view' ? node.view : node.config).source)
}

function covers({ codes, file, firstLine, lastLine }: Silence, diagnostic: Diagnostic): boolean {
  const { line } = diagnostic.start
  return file === diagnostic.file && line >= firstLine && line <= lastLine && codes.includes(diagnostic.code)
}

/** The result also has the faults of the comments themselves. */
export function applyRules(diagnostics: Diagnostic[], graph: Graph, rules: Config['rules'] = {}): Diagnostic[] {
  const comments: IgnoreComments[] = []
  for (const node of graph.nodes.values())
    for (const found of commentsIn(node)) if (found.silences.length > 0) comments.push(found)
  const silences = comments.flatMap((found) => found.silences)
  // A comment in an installed package is not the user's to mend.
  const faults = comments
    .flatMap((found) => found.faults)
    .filter(({ file }) => !/(^|\/)(node_modules|miniprogram_npm)\//.test(file))
  return [...diagnostics, ...faults].flatMap((diagnostic) => {
    if (!isAdjustable(diagnostic.code)) return diagnostic
    const severity = rules[diagnostic.code] ?? diagnostic.severity
    if (severity === 'off' || silences.some((silence) => covers(silence, diagnostic))) return []
    return { ...diagnostic, severity }
  })
}

/** A glob that names a folder covers all that is in it. */
function compileGlobs(globs: string[]): (file: string) => boolean {
  const patterns = globs.flatMap((glob) => {
    const path = joinPaths(glob.replaceAll('\\', '/'))
    return path === '' ? ['**'] : [path, `${path}/**`]
  })
  // In a list, picomatch would take `!a` to cover everything else.
  return picomatch(patterns, { dot: true, nonegate: true })
}

/** It goes by the level, not the severity: a refusal is a warning in some builds, yet it would stop an upload. */
export function withoutIgnored(diagnostics: Diagnostic[], { ignoreWarningsIn = [] }: Config): Diagnostic[] {
  if (ignoreWarningsIn.length === 0) return diagnostics
  const isIgnored = compileGlobs(ignoreWarningsIn)
  return diagnostics.filter(({ code, file }) => levelOf(code) !== 'warning' || !isIgnored(file))
}
