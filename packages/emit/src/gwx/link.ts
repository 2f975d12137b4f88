// Joins compiled files into one script. In it, `F` is the table of files by path.
import type { ViewFile } from '@minac/ir'
import { Bundle, type Output } from '../bundle'
import type { Chunk, Writer } from '../writer'
import { FILE_HELPERS } from './file'
import { writeStyleStartup } from './style'

export interface EmittedFile {
  file: ViewFile
  chunk: Chunk
}

const OPENERS = { wxml: 'renderer', wxss: 'styleInstaller' } as const

function registerAll(files: readonly EmittedFile[], minify: boolean): Bundle {
  const bundle = new Bundle(minify)
  for (const { file, chunk } of files) {
    const links = file.ir.references
    bundle.glue((out) => {
      out.call('register').write('F,').helper(FILE_HELPERS[file.language])
      out.write(',').string(file.source.path).write(',')
    })
    bundle.add(chunk, file.source)
    bundle.glue((out) => {
      if (links.length > 0) out.write(',[').list(links, (link) => out.string(link.path)).write(']') // prettier-ignore
      out.write(');\n')
    })
  }
  return bundle
}

function writeStartup(out: Writer, files: readonly EmittedFile[]): void {
  const sheets = files.flatMap(({ file }) =>
    file.language === 'wxss' ? { path: file.source.path, sheet: file.ir } : [],
  )
  writeStyleStartup(out, sheets, (path) => out.write('F[').string(path).write(']'))
}

function writeLookUp(out: Writer, language: keyof typeof OPENERS): void {
  out.call('lookUp').write('F,').string(`.${language}`).write(',').helper(OPENERS[language]).write(')')
}

/** One expression: a function from a path to its render function, or to its installer of styles. */
export function linkLookUp(files: readonly EmittedFile[], language: keyof typeof OPENERS, minify: boolean): Output {
  const bundle = registerAll(files, minify).glue((out) => {
    writeStartup(out, files)
    writeLookUp(out.write('return '), language)
  })
  return bundle.finish(`(function(F){${bundle.declareHelpers()}\n`, '})(Object.create(null))')
}

/** A package's `page-frame.js`. It adds to what the packages before it have defined, if there are any. */
export function linkPageFrame(files: readonly EmittedFile[], minify: boolean): Output {
  const bundle = registerAll(files, minify).glue((out) => {
    writeLookUp(out.write('$gwx='), 'wxml')
    out.write(';$gwx.files=F;')
    for (const language of ['wxml', 'wxss'] as const) {
      if (!files.some(({ file }) => file.language === language)) continue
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
