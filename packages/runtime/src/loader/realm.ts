import fs from 'node:fs'
import vm from 'node:vm'
import { createModuleSystem, type ModuleSystemOptions, type Require } from './module-system'

/** A global object of its own, with `define` and `require` on it. */
export class Realm {
  readonly global: Record<string, unknown>
  readonly require: Require

  constructor(globals: object | undefined, options: ModuleSystemOptions) {
    const { define, require } = createModuleSystem(options)
    const timers = { setTimeout, clearTimeout, setInterval, clearInterval }
    this.global = vm.createContext({ console, ...timers, ...globals, define, require })
    this.require = require
    vm.runInContext('var GameGlobal = GameGlobal || this', this.global)
  }

  run(file: string): void {
    vm.runInContext(fs.readFileSync(file, 'utf8'), this.global, { filename: file })
  }
}
