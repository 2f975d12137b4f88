// MINAC_FUZZ_SECONDS=600 fuzzes each language for that long, in place of a fixed number of inputs.
import vm from 'node:vm'
import { expect, test } from 'vitest'
import { compileStyles, compileTemplates, parseWxml, parseWxs, parseWxss } from '../../dist/index.cjs'
import { seededRandom } from '../conformance/sample-data.js'
import { LANGUAGES, mutate, readOriginals, SHARED_FILES } from './mutants.js'

const seconds = Number(process.env.MINAC_FUZZ_SECONDS ?? 0)
const ODD = [
  '\0',
  '\r',
  '\u2028',
  '\ufeff',
  '\ud83d',
  '😀',
  '__proto__',
  'constructor',
  '</script>',
  '*/',
  '${',
  '\\u',
  '\\',
]

function spoil(texts, language, random) {
  const pick = (items) => items[Math.floor(random() * items.length)]
  const cut = (text) => Math.floor(random() * text.length)
  let text = pick(texts)
  for (let edits = 1 + Math.floor(random() ** 3 * 12); edits > 0; edits--) {
    const [at, kind, other] = [cut(text), random(), pick(texts)]
    if (kind < 0.7) text = mutate(text, language, random).text
    else text = text.slice(0, at) + (kind < 0.85 ? pick(ODD) : other.slice(cut(other)).slice(0, 60)) + text.slice(at)
  }
  return text
}

function checkOffsets(node, length) {
  if (typeof node !== 'object' || node === null) return
  if ('start' in node && !(node.start >= 0 && node.start <= node.end && node.end <= length))
    throw new Error(`A ${node.kind} spans ${node.start} to ${node.end}.`)
  for (const child of Object.values(node)) checkOffsets(child, length)
}

function checkPlaces(diagnostics, text) {
  const lines = text.split(/\r\n?|\n/)
  for (const { code, start, end } of diagnostics) {
    // A span may end between the two halves of a CRLF.
    const isInside = ({ line, column }) => column >= 1 && column <= lines[line - 1]?.length + 2
    if (!isInside(start) || !isInside(end)) throw new Error(`${code} lies outside its file.`)
  }
}

/** Gives whether the text compiled. */
function exercise(text, language, round) {
  const dialect = round % 2 ? 'classic' : 'glass-easel'
  const target = round % 4 < 2 ? 'gwx' : 'glass-easel'
  const minify = round % 8 < 4
  if (language === 'wxss') checkPlaces(parseWxss(text).diagnostics, text)
  else checkOffsets((language === 'wxs' ? parseWxs(text) : parseWxml(text, { dialect })).ast, text.length)
  const { 'shared.wxss': sheet, ...templates } = SHARED_FILES
  const { code, diagnostics } =
    language === 'wxss'
      ? compileStyles({ 'a.wxss': text, 'shared.wxss': sheet }, { minify })
      : compileTemplates({ [`a.${language}`]: text, ...templates }, { dialect, target, minify })
  checkPlaces(diagnostics, text)
  new vm.Script(`(${code || 0}\n)`)
  return !diagnostics.some(({ severity }) => severity === 'error')
}

test.for(LANGUAGES)(
  'spoilt %s gives no exception, hang, stray span or broken script',
  { timeout: (seconds + 120) * 1000 },
  (language) => {
    const random = seededRandom(Number(process.env.MINAC_SEED ?? 1))
    const texts = readOriginals(language)
    const deadline = Date.now() + seconds * 1000
    const failures = []
    const context = vm.createContext({ exercise })
    const call = new vm.Script('exercise(...input)')
    let [rounds, compiled] = [0, 0]
    for (; failures.length < 5 && (seconds ? Date.now() < deadline : rounds < 1000); rounds++) {
      context.input = [spoil(texts, language, random), language, rounds]
      try {
        // Only a call through `vm` can be stopped if it hangs.
        compiled += call.runInContext(context, { timeout: 10_000 })
      } catch (error) {
        failures.push({ round: rounds, error: error.stack.slice(-1500), text: context.input[0] })
      }
    }
    if (seconds) console.log(`${language}: ${rounds} inputs, of which ${compiled} compiled`)
    expect(failures).toEqual([])
    expect(compiled).toBeGreaterThan(rounds / 10)
  },
)
