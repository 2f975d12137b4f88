// Packages of ES modules that import each other in every way, cycles included, and an app that uses them.
import path from 'node:path'
import fc from 'fast-check'

const FILES = ['one/index.js', 'one/a.js', 'one/b.js', 'one/c.mjs', 'two/index.js', 'two/a.js']
const NAMES = ['p', 'q', 'r', 'default']
const [file, name] = [fc.constantFrom(...FILES), fc.constantFrom(...NAMES)]

/** Each export is a function of a depth, which ends the calls that go round a cycle. */
const BODIES = {
  plain: ({ id }) => `function (n) { return '${id}' }`,
  arrow: ({ id }) => `(n) => '${id}'`,
  counter: ({ id }) => `function (n) { return '${id}' + ++count }`,
  self: ({ id, other }) =>
    `function (n) { return ['${id}', n && this && typeof this.${other} === 'function' && this.${other}(n - 1)] }`,
  'self in an arrow': ({ other }) => `function (n) { return (() => typeof (this && this.${other}))() }`,
  made: ({ other }) => `((f) => f)(function (n) { return typeof (this && this.${other}) })`,
  member: ({ id, other, ns }) =>
    `function (n) { return ['${id}', n && typeof ${ns}.${other} === 'function' && ${ns}.${other}(n - 1)] }`,
  optional: ({ other, ns }) =>
    `function (n) { return n && typeof ${ns}['${other}'] === 'function' && ${ns}?.['${other}'](n - 1) }`,
  keys: ({ ns }) => `function (n) { return Object.keys(${ns}).sort() }`,
}

const statement = fc.oneof(
  { weight: 5, arbitrary: fc.record({ kind: fc.constantFrom(...Object.keys(BODIES)), name, other: name, from: file }) },
  { weight: 3, arbitrary: fc.record({ kind: fc.constant('star'), from: file }) },
  { weight: 3, arbitrary: fc.record({ kind: fc.constantFrom('again', 'imported'), name, other: name, from: file }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('namespace'), name, from: file }) },
)

/** Where two variables meet under one name in a cycle of `export *`, V8 departs from the standard. So there is one or the other. */
function withoutDispute({ modules, hasStarCycles, ...rest }) {
  const owners = new Map()
  const isKept = ({ kind, name, from }, index) => {
    if (kind === 'star') return hasStarCycles || FILES.indexOf(from) > index
    if (!owners.has(name)) owners.set(name, index)
    return !hasStarCycles || name === 'default' || owners.get(name) === index
  }
  return { ...rest, modules: modules.map((statements, index) => statements.filter((item) => isKept(item, index))) }
}

export const moduleGraph = fc
  .record({
    hasStarCycles: fc.boolean(),
    modules: fc.tuple(...FILES.map(() => fc.array(statement, { minLength: 1, maxLength: 4 }))),
    isPure: fc.boolean(),
    uses: fc.array(
      fc.record({
        kind: fc.constantFrom('member', 'member', 'named', 'keys'),
        from: fc.constantFrom(...FILES, 'relay.js'),
        name,
      }),
      { minLength: 1, maxLength: 4 },
    ),
    relayed: file,
  })
  .map(withoutDispute)

function requestFor(from, to) {
  const isSameFolder = path.posix.dirname(from) === path.posix.dirname(to)
  return isSameFolder ? `./${path.posix.basename(to)}` : to.replace('/index.js', '')
}

/** Whether a module is sure to have the name: a named import of any other would be a syntax error. */
function declares(modules, file, wanted) {
  const first = modules[FILES.indexOf(file)]?.find((item) => item.name === wanted)
  return first !== undefined && (first.kind in BODIES || first.kind === 'namespace')
}

function printModule(file, modules, isPure) {
  const seen = new Set()
  const lines = modules[FILES.indexOf(file)].map(({ kind, name, other, from }, index) => {
    const request = JSON.stringify(requestFor(file, from))
    if (kind === 'star') return `export * from ${request}`
    if (seen.has(name)) return ''
    seen.add(name)
    // Engines disagree on whether two `export * as` of one module are the same variable.
    if (kind === 'namespace')
      return `import * as ns${index} from ${request}\nconst v${index} = ns${index}\nexport { v${index} as ${name} }`
    if (kind in BODIES) {
      const body = BODIES[kind]({ id: `${file} ${name}`, other, ns: `ns${index}` })
      const link = body.includes('ns') ? `import * as ns${index} from ${request}\n` : ''
      const declaration = body.startsWith('function')
        ? body.replace('function', `function v${index}`)
        : `const v${index} = ${body}`
      return `${link}${declaration}\nexport { v${index} as ${name} }`
    }
    if (!declares(modules, from, other)) return ''
    if (kind === 'again') return `export { ${other} as ${name} } from ${request}`
    return `import { ${other} as v${index} } from ${request}\nexport { v${index} as ${name} }`
  })
  return ['let count = 0', ...lines, isPure ? '' : `log('${file}')`, 'export {}'].join('\n')
}

/** The files of a project. Its app.js passes what it finds to a global function `log`. */
export function printGraph({ modules, isPure, uses, relayed }) {
  const app = uses.map(({ kind, from, name }, index) => {
    const [request, local] = [JSON.stringify(requestFor('app.js', from)), `v${index}`]
    const call = (callee) => `log(typeof ${callee} === 'function' ? ${callee}(3) : typeof ${callee})`
    if (kind === 'named' && declares(modules, from, name))
      return `import { ${name} as ${local} } from ${request}\n${call(local)}`
    return `import * as ${local} from ${request}\n${kind === 'keys' ? `log(Object.keys(${local}).sort())` : call(`${local}.${name}`)}`
  })
  const manifest = { type: 'module', main: 'index.js', ...(isPure && { sideEffects: false }) }
  return {
    'package.json': { type: 'module' },
    'app.js': app.join('\n'),
    'relay.js': `export * from ${JSON.stringify(requestFor('relay.js', relayed))}`,
    'node_modules/one/package.json': manifest,
    'node_modules/two/package.json': manifest,
    ...Object.fromEntries(FILES.map((file) => [`node_modules/${file}`, printModule(file, modules, isPure)])),
  }
}
