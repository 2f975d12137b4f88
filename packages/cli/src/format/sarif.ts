// SARIF 2.1.0, which code scanning services read.
import { catalogue, withBlanks, type Diagnostic } from '@minac/source'
import { linkPathOf, withHint } from './words'

declare const PACKAGE_VERSION: string

/** In a message `{0}` is a placeholder, so a brace that is text is written twice (section 3.11.5). */
function toMessage(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, '$&$&') }
}

function toRegion({ start, end }: Pick<Diagnostic, 'start' | 'end'>): object {
  return { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column }
}

function toResult(diagnostic: Diagnostic, ruleIndex: number, root: string): object {
  const { code, severity, file } = diagnostic
  const artifactLocation = { uri: linkPathOf(root, file).split('/').map(encodeURIComponent).join('/') }
  const locations = [{ physicalLocation: { artifactLocation, region: toRegion(diagnostic) } }]
  const fixes = diagnostic.fixes?.map(({ title, edits }) => {
    const replacements = edits.map((edit) => ({ deletedRegion: toRegion(edit), insertedContent: { text: edit.text } }))
    return { description: toMessage(title), artifactChanges: [{ artifactLocation, replacements }] }
  })
  return { ruleId: code, ruleIndex, level: severity, message: toMessage(withHint(diagnostic)), locations, fixes }
}

export function toSarif(diagnostics: Diagnostic[], root: string): object {
  const codes = [...new Set(diagnostics.map(({ code }) => code as keyof typeof catalogue))]
  const rules = codes.map((id) => ({ id, shortDescription: toMessage(withBlanks(catalogue[id].message)) }))
  const results = diagnostics.map((diagnostic) =>
    toResult(diagnostic, (codes as string[]).indexOf(diagnostic.code), root),
  )
  const tool = { driver: { name: 'minac', version: PACKAGE_VERSION, rules } }
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool, columnKind: 'utf16CodeUnits', results }],
  }
}
