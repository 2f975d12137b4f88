// Joins compiled files into one script.
import { comparePaths } from '@minac/source'
import type { Output } from '../bundle'
import { asExpression, registerAll, type ScriptFile } from '../script-file'
import { stringLiteral, type Writer } from '../writer'

const OPENERS = { wxml: 'renderer', wxss: 'styleInstaller' } as const

/** The sheet that every page gets. */
const APP_SHEET = 'app.wxss'

/** Does what wcsc's script does as it loads: it installs all `:host` rules, then `app.wxss`. */
function writeStartup(out: Writer, files: readonly ScriptFile[], installsAppSheet = true): void {
  const sheets = files.filter((file) => file.language === 'wxss')
  if (sheets.length === 0) return
  const sheetAt = (path: string): string => `F[${stringLiteral(path)}]`
  const withHost = sheets.filter((sheet) => sheet.hasHostRules).map((sheet) => sheet.source.path)
  out.call('startStyles').write(`[${withHost.sort(comparePaths).map(sheetAt).join()}]`)
  if (installsAppSheet && sheets.some(({ source }) => source.path === APP_SHEET)) out.write(`,${sheetAt(APP_SHEET)}`)
  out.write(');').newline()
}

export function writeLookUp(out: Writer, language: keyof typeof OPENERS): void {
  out.call('lookUp').write('F,').string(`.${language}`).write(',').helper(OPENERS[language]).write(')')
}

/** One expression: a function from a path to its render function, or to its installer of styles. */
export function linkLookUp(
  files: readonly ScriptFile[],
  language: keyof typeof OPENERS,
  minify: boolean,
  installsAppSheet?: boolean,
): Output {
  const bundle = registerAll(files, minify).glue((out) => {
    writeStartup(out, files, installsAppSheet)
    writeLookUp(out.write('return '), language)
  })
  return asExpression(bundle)
}

/** A package's `page-frame.js`. It adds to what the packages before it have defined, if there are any. */
export function linkPageFrame(files: readonly ScriptFile[], minify: boolean): Output {
  const bundle = registerAll(files, minify).glue((out) => {
    writeLookUp(out.write('$gwx='), 'wxml')
    out.write(';$gwx.files=F;')
    for (const language of ['wxml', 'wxss'] as const) {
      if (!files.some((file) => file.language === language)) continue
      out.call('publish').write('F,').string(`.${language}`).write(',').helper(OPENERS[language])
      out.write(',__wxAppCode__);')
    }
    writeStartup(out, files)
  })
  return bundle.finish(
    `var $gwx,__wxAppCode__=__wxAppCode__||{};(function(F){${bundle.declareHelpers()}\n`,
    '})($gwx&&$gwx.files||Object.create(null));\n',
  )
}
