// The lints of `minac check`. They run on the graph of a build, in place of a back end.
import { summarize, surveyTemplate, type ViewFile } from '@minac/ir'
import type { Graph, JsonReader, Project } from '@minac/project'
import { levelOf, type Diagnostic } from '@minac/source'
import { LintContext, type KeptView, type Lint } from './context'
import { componentSelectors } from './lints/component-selectors'
import { directives } from './lints/directives'
import { localUrls } from './lints/local-urls'
import { mangledSelectors, mendableSelectors, movedHosts } from './lints/mangled-selectors'
import { mangledValues } from './lints/mangled-values'
import { models } from './lints/models'
import { uncallableFunctions } from './lints/uncallable-functions'
import { unknownExports } from './lints/unknown-exports'
import { unknownTags } from './lints/unknown-tags'
import { unknownTemplates } from './lints/unknown-templates'

export type { KeptView }

const LINTS: Lint[] = [
  directives,
  models,
  unknownTemplates,
  unknownTags,
  unknownExports,
  uncallableFunctions,
  componentSelectors,
  localUrls,
  mangledSelectors,
  movedHosts,
  mangledValues,
]

/** These find what the weapp target mends. */
const LINTS_OF_SOURCES: Lint[] = [mendableSelectors]

export function keepIr(file: ViewFile): KeptView {
  return { ...summarize(file), file, survey: file.language === 'wxml' ? surveyTemplate(file.ir) : undefined }
}

export function lintProject(
  project: Project,
  graph: Graph<KeptView>,
  readJson: JsonReader,
  judgesOutput: boolean,
): Diagnostic[] {
  const context = new LintContext(project, graph, readJson)
  for (const lint of judgesOutput ? LINTS : [...LINTS, ...LINTS_OF_SOURCES]) lint(context)
  return context.diagnostics
}

/** What WeChat would refuse becomes an error, except in a file that nothing is sure to load. */
export function enforceRefusals(diagnostics: Diagnostic[], graph: Graph): Diagnostic[] {
  const code = [...graph.nodes.values()].filter((node) => node.kind !== 'asset')
  const uncertain = new Set(code.filter((node) => !node.isCertain).map((node) => node.origin))
  return diagnostics.map((diagnostic) => {
    const isRefused = levelOf(diagnostic.code) === 'refused'
    return isRefused && !uncertain.has(diagnostic.file) ? { ...diagnostic, severity: 'error' } : diagnostic
  })
}
