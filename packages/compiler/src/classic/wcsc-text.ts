// wcsc's outputs that are no scripts. The class prefix and each rpx length are left as marks, for its caller to fill in.
import { emitCssFile, linkCss, printStyleTree } from '@minac/emit'
import { summarize, type ViewFile } from '@minac/ir'
import { comparePaths, type Reporter } from '@minac/source'
import { compileFiles, type CompiledCode, type NamedSources } from '../api/sources'
import { compileView } from '../phases/front-end'

type SheetFile = ViewFile & { language: 'wxss' }

const PLACEHOLDERS = { classPrefix: '%%HERESUFFIX%%', rpx: (amount: number) => `%%?${amount}rpx?%%` }

function compileSheet<Result>(reporter: Reporter, then: (file: SheetFile) => Result): Result {
  return compileView('wxss', reporter, 'classic', (file) => then(file as SheetFile))
}

/** Plain CSS. The first source is the sheet; the others are those that it may import. */
export function compileWithPlaceholders(sources: NamedSources, minify: boolean): CompiledCode {
  const { files, diagnostics } = compileFiles(sources, (reporter) =>
    compileSheet(reporter, (file) => emitCssFile(file, { minify, printRpx: PLACEHOLDERS.rpx })),
  )
  const { code } = linkCss([...files.values()][0]!, (path) => files.get(path), PLACEHOLDERS.classPrefix)
  return { code, diagnostics }
}

/** For `-st`: the tree of each sheet. */
export function compileToTrees(sources: NamedSources, version: string): CompiledCode {
  let code = `/*${version}*/\n`
  const sorted = sources.toSorted(([a], [b]) => comparePaths(a, b))
  const { diagnostics } = compileFiles(sorted, (reporter, name) =>
    compileSheet(reporter, (file) => {
      code += `\n/* ${name} */\n${printStyleTree(file, PLACEHOLDERS)}`
      return summarize(file)
    }),
  )
  return { code, diagnostics }
}
