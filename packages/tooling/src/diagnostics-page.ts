// docs/diagnostics.md, from the catalogue.
import { catalogueGroups, LIMITS, withBlanks, type Entry } from '@minac/source'
// test/check/hint-examples.test.js takes these from real faults.
import EXAMPLES from '../../../docs/hint-examples.json'

const INTRODUCTION = `# Diagnostics

<!-- Made from the catalogue in packages/source by \`npm run generate\`. -->

Every message has a name that stays the same in later releases. A word in capitals stands for a detail of the case.
[\`minac check\`](check.md) tells how to silence one or change its severity.

| Level | Meaning | In \`build\` | In \`check\` |
| --- | --- | --- | --- |
| error | minac cannot compile it | Error | Error |
| adjustable error | WeChat takes the upload, but the app is likely to fail there. \`rules\` can lower it | Error | Error |
| refused | minac compiles it, but WeChat would not | Warning | Error |
| warning | It compiles, but is unlikely to do what was meant | Warning; lints are not run | Warning |
`

const LIMIT_LABELS: Record<keyof typeof LIMITS, string> = {
  fileBytes: 'Bytes in a JavaScript or TypeScript file',
  viewBytes: 'Bytes in a WXML, WXSS, WXS, Less or Sass file',
  jsonBytes: 'Bytes in a JSON file of configuration',
  markupNesting: 'Elements inside one another',
  codeNesting: 'Brackets, blocks and operands inside one another, in a binding or in WXS',
  chainLength: 'Links of one chain, such as `a + b + …`, `a.b.…` or `wx:elif`',
  styleNesting: 'Blocks or brackets inside one another in WXSS',
  diagnosticsPerFile: 'Faults of each level that are shown for the syntax of one file',
}

function table(headings: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`
  return [headings, headings.map(() => '---'), ...rows].map(line).join('')
}

function rowOf([code, { level, isAdjustable, message, hint }]: [string, Entry]): string[] {
  const advice = hint === '%advice%' ? `For example: ${(EXAMPLES as Record<string, string>)[code]}` : withBlanks(hint)
  return [`\`${code}\``, isAdjustable ? 'adjustable error' : level, withBlanks(message), advice]
}

export function diagnosticsPage(): string {
  const limits = Object.entries(LIMIT_LABELS).map(([name, label]) => [
    label,
    LIMITS[name as keyof typeof LIMITS].toLocaleString('en-US'),
  ])
  const groups = Object.entries(catalogueGroups).map(
    ([title, entries]) =>
      `## ${title}\n\n${table(['Name', 'Level', 'Message', 'Hint'], Object.entries<Entry>(entries).map(rowOf))}`,
  )
  return [INTRODUCTION, `## Limits\n\n${table(['What', 'At most'], limits)}`, ...groups].join('\n')
}
