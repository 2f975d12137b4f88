// The short paths of the WXML and WXS parsers give what the grammars give: nodes, spans and diagnostics.
// For a long run: MINAC_SEED=7 MINAC_RUNS=5000 npx vitest run short-markup-paths
import { Reporter, SourceFile } from '@minac/source'
import { MarkupParser } from '@minac/wxml'
import { compileScript, ScriptParser } from '@minac/wxs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { lowerDocument } from '../../packages/wxml/src/lower'
import { templateProgram } from '../generators/templates.js'
import { wxsProgram } from '../generators/wxs-programs.js'

const settings = { seed: Number(process.env.MINAC_SEED ?? 1), numRuns: Number(process.env.MINAC_RUNS ?? 60) }

const MARKS = String.raw`" ' \ {{ }} { } < > /> </ = . ?. ( [ , ? : ++ $ &amp; &x; /* .true .if a.b.c.d.e typeof 'a'.b`
const slip = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ' ', '\n', '\r', '\r\r', ...MARKS.split(' ')))

/** The files of a program, as they are and with a few slips of the hand. */
function textsOf(program, extension) {
  const edit = (text, [place, length, mark]) => {
    const at = place % (text.length + 1)
    return text.slice(0, at) + mark + text.slice(at + length)
  }
  return fc.tuple(program, fc.array(slip, { minLength: 1, maxLength: 4 })).map(([{ files }, slips]) =>
    Object.entries(files)
      .filter(([name]) => name.endsWith(extension))
      .flatMap(([, text]) => [text, slips.reduce(edit, text)]),
  )
}

function expectSameResults(Parser, texts, read) {
  const short = new Parser()
  const long = Object.assign(new Parser(), { usesShortPaths: false })
  const resultOf = (parser, text) => {
    const reporter = new Reporter(new SourceFile('file', text))
    return { nodes: read(parser, reporter), diagnostics: reporter.diagnostics }
  }
  const property = fc.property(texts, (all) => {
    for (const text of all) expect(resultOf(short, text)).toEqual(resultOf(long, text))
  })
  fc.assert(property, settings)
}

describe.each(['classic', 'glass-easel'])('%s', (dialect) => {
  test('WXML', () => {
    expectSameResults(MarkupParser, textsOf(templateProgram, '.wxml'), (parser, reporter) => {
      const options = { dialect, compileScript: (range) => compileScript(reporter, dialect, range) }
      return lowerDocument(parser.parse(reporter, dialect, !parser.usesShortPaths), reporter, options)
    })
  })

  test('WXS', () => {
    expectSameResults(ScriptParser, textsOf(wxsProgram, '.wxs'), (parser, reporter) =>
      parser.parse(reporter, { start: 0, end: reporter.source.text.length }, dialect),
    )
  })
})
