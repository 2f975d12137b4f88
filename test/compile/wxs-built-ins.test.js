import vm from 'node:vm'
import { describe, expect, test } from 'vitest'
import { compileTemplates } from '../../dist/index.cjs'

/** The keys of the global object, and of each built-in function that WXS has. */
const INVENTORY = `[this, Math, Date, Number, ...[Array, String, Number, Boolean, Date, RegExp].map((type) => type.prototype)]
  .flatMap((owner) => [owner, ...Object.values(Object.getOwnPropertyDescriptors(owner)).map(({ value }) => value)])
  .map((value) => Object.getOwnPropertyNames(Object(value))).join()`

describe.each(['', '"use strict";'])('with the prefix %j', (prefix) => {
  function run(body) {
    const wxml = `<wxs module="m">module.exports.f = function () { ${body} }</wxs><v a="{{m.f()}}"/>`
    const { code, diagnostics } = compileTemplates({ 'a.wxml': wxml })
    expect(diagnostics).toEqual([])
    const context = vm.createContext({ console: { error() {} } })
    vm.runInContext('this.length = 1; this[0] = "secret"', context)
    const before = vm.runInContext(INVENTORY, context)
    const value = vm.runInContext(prefix + code, context)('a.wxml')({}).children[0].attr.a
    expect(vm.runInContext(INVENTORY, context)).toBe(before)
    return value
  }

  test.each([
    '[].push',
    "[]['pu' + 'sh']",
    "''.trim",
    '(1).toFixed',
    'getDate().getTime',
    "getRegExp('a').test",
    'Math.floor',
    "Math['floor']",
    '[Math][0].floor',
    'Date.now',
    'parseInt',
  ])('a write on %s changes no built-in', (builtIn) => {
    expect(run(`var f = ${builtIn}; f[0] = 3; f.x = 4; return [f[0], f.x]`)).toEqual([3, 4])
    run(`[3].forEach([].push, ${builtIn})`)
  })

  test.each(['[].join', '[].toString', '[].slice', '[].concat', '[].pop', "''.concat"])(
    'an unbound %s does not see the global object',
    (method) => {
      for (const call of ['f()', '[0].map(f)', "'a'.replace('a', f)"])
        expect(JSON.stringify([run(`var f = ${method}; return ${call}`)])).not.toMatch(/secret|global|Object/)
    },
  )
})
