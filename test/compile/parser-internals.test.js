// The private parts of PostCSS and Chevrotain that the parsers use. If an upgrade moves one, a test here fails.
import fs from 'node:fs'
import path from 'node:path'
import { createToken, EmbeddedActionsParser, Lexer } from 'chevrotain'
import { Input } from 'postcss'
import Parser from 'postcss/lib/parser'
import tokenize from 'postcss/lib/tokenize'
import { expect, test } from 'vitest'
import { hasParseErrors, moveToToken, nextTokenIndex } from '../../packages/syntax/src/chevrotain-internals'

const PACKAGES = path.join(import.meta.dirname, '../../packages')
const read = (file) => fs.readFileSync(path.join(PACKAGES, file), 'utf8')

test.each([
  [/from 'postcss\/lib\//, ['wxss/src/postcss-internals.ts', 'wxss/src/postcss-parser.d.ts']],
  [/\b(?:currIdx|_errors)\b/, ['syntax/src/chevrotain-internals.ts']],
])('%s is found only in its own file', (pattern, owners) => {
  const files = fs.readdirSync(PACKAGES, { recursive: true }).map((file) => file.replaceAll(path.sep, '/'))
  const sources = files.filter((file) => /^[\w-]+\/src\/.*\.ts$/.test(file))
  expect(sources.filter((file) => pattern.test(read(file))).sort()).toEqual(owners)
})

test('PostCSS calls every method that we override', () => {
  const overridden = [...read('wxss/src/postcss-internals.ts').matchAll(/override (\w+)\(/g)].map((match) => match[1])
  const called = new Set()
  class Spy extends Parser {}
  for (const name of overridden) {
    Spy.prototype[name] = function (...args) {
      called.add(name)
      return Parser.prototype[name].apply(this, args)
    }
  }
  new Spy(new Input('@a; b { c: d e };')).parse()
  for (const css of ['a {', '}', 'a', '@ {}', 'a [', 'a { b: c d: e }']) {
    expect(() => new Spy(new Input(css)).parse()).toThrow(expect.objectContaining({ name: 'CssSyntaxError' }))
  }
  expect(overridden).toContain('unclosedBlock')
  expect(called).toEqual(new Set(overridden))
})

test('PostCSS’s parser keeps its state where we read it', () => {
  const input = new Input('')
  const parser = new Parser(input)
  expect(parser.input).toBe(input)
  expect(parser.current).toBe(parser.root)
  parser.tokenizer = tokenize({ css: ';' })
  parser.parse()
  expect(parser.root.raws.after).toBe(';')
})

test('PostCSS’s tokens and errors have the form that we read', () => {
  const tokenizer = tokenize({ css: '@a bc:"d"' })
  const tokens = Array.from({ length: 5 }, () => tokenizer.nextToken())
  expect(tokens).toEqual([
    ['at-word', '@a', 0, 1],
    ['space', ' '],
    ['word', 'bc', 3, 4],
    [':', ':', 5],
    ['string', '"d"', 6, 8],
  ])
  expect(tokenizer.position()).toBe(9)
  tokenizer.back(tokens[0])
  expect(tokenizer.nextToken()).toBe(tokens[0])
  const error = (message, offset) => new Error(`${message} at ${offset}`)
  expect(() => tokenize({ css: '"a', error }).nextToken()).toThrow('Unclosed string at 0')
  expect(() => tokenize({ css: '/*', error }).nextToken()).toThrow('Unclosed comment at 0')
  expect(tokenize({ css: '/*', error }).nextToken({ ignoreUnclosed: true })[0]).toBe('comment')
})

test('Chevrotain’s position and errors are where we read them', () => {
  const Letter = createToken({ name: 'Letter', pattern: /[a-z]/ })
  const parser = new EmbeddedActionsParser([Letter])
  parser.letter = parser.RULE('letter', () => parser.CONSUME(Letter).image)
  parser.performSelfAnalysis()
  parser.input = new Lexer([Letter], { positionTracking: 'onlyOffset' }).tokenize('abc').tokens
  expect(nextTokenIndex(parser)).toBe(0)
  moveToToken(parser, 2)
  expect(parser.letter()).toBe('c')
  expect(nextTokenIndex(parser)).toBe(3)
  expect(hasParseErrors(parser)).toBe(false)
  parser.letter()
  expect(hasParseErrors(parser)).toBe(true)
})
