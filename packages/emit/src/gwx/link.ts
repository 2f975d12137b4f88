// Joins compiled files into one script. In it, `F` is the table of files by path.
import { comparePaths } from '@minac/source'
import { Bundle, type Output } from '../bundle'
import type { Writer } from '../writer'
import { FILE_HELPERS, type GwxFile } from './file'

const OPENERS = { wxml: 'renderer', wxss: 'styleInstaller' } as const

/** The sheet that every page gets. */
const APP_SHEET = 'app.wxss'

function registerAll(files: readonly GwxFile[], minify: boolean): Bundle {
  const bundle = new Bundle(minify)
  for (const { language, source, references, chunk } of files) {
    bundle.glue((out) =>
      out.call('register').write('F,').helper(FILE_HELPERS[language]).write(',').string(source.path).write(','),
    )
    bundle.add(chunk, source)
    bundle.glue((out) => {
      if (references.length === 0) return out.write(');\n')
      out.write(',[')
      return out.list(references, (reference) => out.string(reference.path)).write(']);\n')
    })
  }
  return bundle
}

/** Does what wcsc's script does as it loads: it installs all `:host` rules, then `app.wxss`. */
function writeStartup(out: Writer, files: readonly GwxFile[], installsAppSheet = true): void {
  const sheets = files.filter((file) => file.language === 'wxss')
  if (sheets.length === 0) return
  const writeSheet = (path: string): Writer => out.write('F[').string(path).write(']')
  const withHost = sheets.filter((sheet) => sheet.hasHostRules).map((sheet) => sheet.source.path)
  out.call('startStyles').write('[').list(withHost.sort(comparePaths), writeSheet).write(']')
  if (installsAppSheet && sheets.some((sheet) => sheet.source.path === APP_SHEET))
    out.write(',').list([APP_SHEET], writeSheet)
  out.write(');').newline()
}

function writeLookUp(out: Writer, language: keyof typeof OPENERS): void {
  out.call('lookUp').write('F,').string(`.${language}`).write(',').helper(OPENERS[language]).write(')')
}

/** One expression: a function from a path to its render function, or to its installer of styles. */
export function linkLookUp(
  files: readonly GwxFile[],
  language: keyof typeof OPENERS,
  minify: boolean,
  installsAppSheet?: boolean,
): Output {
  const bundle = registerAll(files, minify).glue((out) => {
    writeStartup(out, files, installsAppSheet)
    writeLookUp(out.write('return '), language)
  })
  return bundle.finish(`(function(F){${bundle.declareHelpers()}\n`, '})(Object.create(null))')
}

/** A package's `page-frame.js`. It adds to what the packages before it have defined, if there are any. */
export function linkPageFrame(files: readonly GwxFile[], minify: boolean): Output {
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
