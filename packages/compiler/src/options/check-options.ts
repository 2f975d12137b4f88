// The values that each option takes.
import { Script } from 'node:vm'
import { isJsonObject } from '@minac/project'
import { catalogue, isAdjustable, isReadable, suggest, textOfAdvice } from '@minac/source'
import { DIALECTS, RPX_MODES, TARGETS } from './choices'
import type { BuildOptions, Config } from './options'
import { BOOLEAN, BYTES_OR_NULL, POSITIVE_NUMBER, type Rule } from './rules'
import { eachOf, either, everyEntry, listOf, objectOf, oneOf, recordOf, textLike } from './rules'
import { UsageError } from './usage-error'

const PATH = textLike('a path', /./)
const YEARS = Array.from({ length: 10 }, (_, index) => `es${2015 + index}`)
const DOTTED_NAME = /^[A-Za-z$_][\w$]*(\.[A-Za-z$_][\w$]*)*$/
const SINGLE_QUOTED = /^'([^'\\\n]|\\.)*'$/

function succeeds(parse: () => unknown): boolean {
  try {
    parse()
    return true
  } catch {
    return false
  }
}

function isReplacement(text: string): boolean {
  // `class` and `import.meta.env` look like names. V8 tells them apart, and nothing is run.
  if (DOTTED_NAME.test(text) || SINGLE_QUOTED.test(text)) return succeeds(() => new Script(`(${text})`))
  return succeeds(() => JSON.parse(text))
}

/** What esbuild can put in place of a name. */
const REPLACEMENT: Rule = {
  expected: 'a name or a literal',
  schema: { type: 'string' },
  test: (value) => typeof value === 'string' && isReplacement(value),
}

export const CONFIG_RULES: Record<keyof Config, Rule> = {
  target: oneOf(TARGETS),
  // `.env.local` belongs to every mode.
  mode: textLike('a name that can be part of a file’s name, other than `local`', /^(?!local$)[^\s/\\:]+$/),
  define: recordOf(
    'an object from a global name to JSON text or another name, such as `{ "VERSION": "\\"1.2\\"" }`',
    textLike('a global name', DOTTED_NAME),
    REPLACEMENT,
  ),
  appid: textLike('an AppID, such as `wx0123456789abcdef`', /^\w+$/),
  autoImport: recordOf(
    'an object from a tag with at most one `*` to a path, such as `{ "van-*": "@vant/weapp/*/index" }`',
    textLike('a tag', /^(?=.)[^\s*]*\*?[^\s*]*$/),
    PATH,
  ),
  outDir: PATH,
  minify: BOOLEAN,
  sourceMap: BOOLEAN,
  esTarget: oneOf(['es5', 'es6', ...YEARS, 'esnext'], 'es5, es2015 to es2024, or esnext'),
  wxapkg: BOOLEAN,
  rpx: oneOf(RPX_MODES),
  dialect: oneOf(DIALECTS),
  placement: oneOf(['none', 'npm', 'all']),
  treeShaking: BOOLEAN,
  postcss: either(
    'true, false, or an object with a path as `config` or a positive number as `rpxPerRem`',
    BOOLEAN,
    objectOf('', { config: PATH, rpxPerRem: POSITIVE_NUMBER }),
  ),
  externals: listOf('a list of module names', PATH),
  rules: objectOf(
    'an object from the name of a warning, refusal or adjustable error (see docs/diagnostics.md) to `off`, `warning` or `error`',
    eachOf(Object.keys(catalogue).filter(isAdjustable), oneOf(['off', 'warning', 'error'])),
  ),
  ignoreWarningsIn: listOf('a list of globs, such as `["vendor", "**/*.min.js"]`', PATH),
  limits: objectOf(
    'an object that gives `main`, `subpackage`, `independent` or `total` a number of bytes, or null',
    eachOf(['main', 'subpackage', 'independent', 'total'], BYTES_OR_NULL),
  ),
}

const CALL_RULES: Record<keyof BuildOptions, Omit<Rule, 'schema'>> = {
  ...CONFIG_RULES,
  root: PATH,
  write: BOOLEAN,
  cache: BOOLEAN,
  files: { expected: 'an object from path to text or bytes', test: everyEntry((_, content) => isReadable(content)) },
  onProgress: { expected: 'a function', test: (value) => typeof value === 'function' },
}

/** Throws on a wrong option, and gives the rest without those that are undefined. */
export function checkOptions(options: BuildOptions): BuildOptions {
  if (!isJsonObject(options as unknown)) throw new UsageError('Give the options as an object.')
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  for (const [key, value] of given) {
    const rule = Object.hasOwn(CALL_RULES, key) ? CALL_RULES[key as keyof BuildOptions] : undefined
    if (!rule)
      throw new UsageError(
        `There is no option \`${key}\`. ${textOfAdvice(suggest(key, Object.keys(CALL_RULES), ''))}`.trim(),
      )
    if (!rule.test(value)) throw new UsageError(`\`${key}\` must be ${rule.expected}.`)
  }
  return Object.fromEntries(given)
}
