// The values of bindings.
import {
  loneBindingOf,
  rootOf,
  staticKeyOf,
  type Call,
  type Expression,
  type Member,
  type ObjectLiteral,
  type Value,
} from '@minac/ir'
import { BindingWriter, INHERITED_NAMES } from '../binding-writer'
import { stringLiteral } from '../writer'
import type { Scope } from './scope'

export class ValueEmitter extends BindingWriter<Scope> {
  protected readonly helpers = { text: 'displayText', argument: 'toScript', items: 'spreadItems' } as const

  /** A lone binding keeps its type. */
  value(value: Value): void {
    const lone = loneBindingOf(value)
    if (lone) this.emit(lone)
    else this.text(value)
  }

  protected name(name: string): void {
    const { out, scope } = this
    const local = scope.local(name)
    if (local) out.write(local.value)
    else if (scope.isModule(name)) this.invoke('hostModule', 'm', stringLiteral(name))
    else this.dataField('D', name)
  }

  protected member(node: Member): void {
    const key = staticKeyOf(node)
    if (key === undefined || INHERITED_NAMES.has(key)) return this.keyed('fieldOf', node, () => this.emit(node.object))
    this.wrap('readable', node.object)
    this.out.mark(node.key).property(key)
  }

  protected call({ callee, args }: Call): void {
    const root = rootOf(callee)
    const isExported = root.kind === 'name' && this.scope.isModule(root.name) && this.isPath(callee)
    if (isExported) this.scriptCall(() => this.exportedPath(callee), args)
    else this.invoke('callValue', callee, args)
  }

  protected spreadObject({ entries }: ObjectLiteral): void {
    const parts = entries.map((entry) => this.objectPart(entry))
    this.invoke('merge', parts)
  }

  /** The data path that `model:` writes to. */
  path(node: Expression): void {
    const { out, scope } = this
    const pathOf = (inner: Expression) => () => this.path(inner)
    if (node.kind === 'conditional') this.conditional(node.test, pathOf(node.whenTrue), pathOf(node.whenFalse))
    else if (node.kind === 'member') this.invoke('pathTo', pathOf(node.object), node.key)
    else if (node.kind !== 'name' || scope.isModule(node.name)) out.write('null')
    else if (scope.local(node.name)) out.write(scope.local(node.name)!.path?.() ?? 'null')
    else out.write('[').string(node.name).write(']')
  }
}
