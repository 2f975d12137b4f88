// What the writers of JavaScript share: code in parts, and expressions with the brackets that they need.
import { PRECEDENCE } from '@minac/ir'
import type { HelperName } from '@minac/runtime/helper-table'
import type { Writer } from './writer'

/** Code as it is; a function that writes some; a node, for `emit`; or the items of an array literal. */
export type Part<Node> = string | (() => unknown) | Node | Part<Node>[]

export abstract class Emitter<Node extends object> {
  constructor(protected readonly out: Writer) {}

  abstract emit(node: Node): void

  protected print(...parts: Part<Node>[]): void {
    for (let i = 0; i < parts.length; i++) this.part(parts[i]!)
  }

  /** A call of a runtime helper. */
  protected invoke(helper: HelperName, ...args: Part<Node>[]): void {
    this.out.call(helper)
    for (let i = 0; i < args.length; i++) {
      if (i > 0) this.out.write(',')
      this.part(args[i]!)
    }
    this.out.write(')')
  }

  private part(part: Part<Node>): void {
    const { out } = this
    if (typeof part === 'string') out.write(part)
    else if (typeof part === 'function') part()
    else if (!Array.isArray(part)) this.emit(part)
    else {
      out.write('[')
      out.list(part, (item) => this.part(item)).write(']')
    }
  }
}

export abstract class ExpressionWriter<Node extends object> extends Emitter<Node> {
  /** How tightly the code that `bare` writes binds. */
  protected abstract precedenceOf(node: Node): number
  protected abstract bare(node: Node): void

  /** With brackets, if it binds more loosely than `floor`. */
  emit(node: Node, floor: number = PRECEDENCE.assignment): void {
    if (this.precedenceOf(node) >= floor) return this.bare(node)
    this.out.write('(')
    this.bare(node)
    this.out.write(')')
  }

  conditional(test: Node, whenTrue: Part<Node>, whenFalse: Part<Node>): void {
    this.emit(test, PRECEDENCE.conditional + 1)
    this.print('?', whenTrue, ':', whenFalse)
  }
}
