// Real files with one small slip each.
import fs from 'node:fs'
import path from 'node:path'
import { listSources } from '../conformance/files.js'
import { REAL_SOURCES } from '../conformance/real-sources.js'

const CODE = `( ) [ ] { } , . : ? ; ' " + - * / ! = == && || ?. ?? ... => 0 1e3 .5 a $ \\ null typeof`.split(' ')
const PIECES = {
  wxml: [
    ...CODE,
    ...'< > </ /> {{ }} <!-- --> <view> </view> <a/> wx:else wx:if wx:for="{{a}}" & @ 中'.split(' '),
    ' ',
    '\n',
  ],
  wxs: [...CODE, ...'var let function return if else for in new this break ++ // /* */ `'.split(' '), ' ', '\n'],
  wxss: [
    ...`{ } ( ) [ ] ; : :: , . # * > + ~ ' " \\ / /* */ // @ @media @layer ! & % 1 a - url( rpx :not( 中`.split(' '),
    ' ',
    '\n',
  ],
}
export const LANGUAGES = Object.keys(PIECES)

/** What every reference of an original is made to name, so that a mutant needs no other file. */
export const SHARED_FILES = {
  'shared.wxml': '<view/>',
  'shared.wxs': 'module.exports = {}',
  'shared.wxss': '.a { top: 0 }',
}

/** The real files of a language that are small enough to compile by the thousand. */
export function readOriginals(language) {
  const paths = Object.values(REAL_SOURCES).flatMap((root) =>
    listSources(root)[`${language}List`].map((file) => path.join(root, file)),
  )
  const texts = paths.map((file) =>
    fs.readFileSync(file, 'utf8').replace(/(["'])[\w./@-]+\.(wxml|wxss|wxs)\1/g, '$1./shared.$2$1'),
  )
  return texts.filter((text) => text.length > 40 && text.length < 6000)
}

/** Deletes, doubles, swaps, replaces or inserts a token; or cuts the file short. `context` shows the place. */
export function mutate(text, language, random) {
  const below = (count) => Math.floor(random() * count)
  const tokens = text.match(/[\w-]+|\s+|[^]/g) ?? ['']
  const at = below(tokens.length)
  const piece = PIECES[language][below(PIECES[language].length)]
  const [own, next = ''] = tokens.slice(at, at + 2)
  const edits = [next, next, own + own + next, next + own, piece + next, piece + own + next, piece + own + next]
  const [before, after] = [tokens.slice(0, at).join(''), tokens.slice(at + 2).join('')]
  const middle = random() < 0.02 ? undefined : edits[below(edits.length)]
  const context = `${before.slice(-40)}⟦${own}${next} → ${middle ?? 'the end'}⟧${after.slice(0, 25)}`
  return { text: middle === undefined ? before : before + middle + after, context }
}
