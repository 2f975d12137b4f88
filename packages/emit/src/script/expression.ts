import {
  BINARY_PRECEDENCE,
  PRECEDENCE,
  type Reference,
  type Script,
  type ScriptCall,
  type ScriptExpression as Expression,
  type ScriptFunction,
  type ScriptIndex,
  type ScriptMember,
  type ScriptName,
} from '@minac/ir'
import { ExpressionWriter, type Part } from '../emitter'
import { precedenceOf, prefixOperator, shortName, writePrimitive } from '../syntax'
import { stringLiteral, type Writer } from '../writer'
import {
  isBuiltInMember,
  isNativeConstant,
  isNativeStatic,
  LIBRARY_HELPERS,
  NATIVE_FUNCTIONS,
  scriptKey,
} from './library'

function isLibraryName(name: string): boolean {
  return LIBRARY_HELPERS.has(name) || NATIVE_FUNCTIONS.has(name)
}

function quotedKey(name: string): string {
  return stringLiteral(scriptKey(name))
}

function keyOf(node: ScriptMember | ScriptIndex): Part<Expression> {
  return node.kind === 'member' ? stringLiteral(node.name) : node.key
}

/** Writes WXS expressions as JavaScript that means the same in strict and in sloppy code. */
export abstract class ExpressionEmitter extends ExpressionWriter<Expression> {
  /** How many temporaries are in use, and how many the current function must declare. */
  protected temporaries = { live: 0, needed: 0 }
  private readonly assignedGlobals: Set<string>

  constructor(
    out: Writer,
    script: Script,
    private readonly linkOf: (reference: Reference) => number,
  ) {
    super(out)
    this.assignedGlobals = new Set(script.freeNames.filter((free) => free.assigned).map((free) => free.name))
  }

  protected abstract function(node: ScriptFunction, name?: ScriptName): void

  protected variable({ name, slot }: Pick<ScriptName, 'name' | 'slot'>): string {
    return this.out.minify ? shortName(slot!) : `${name}_${slot}`
  }

  protected precedenceOf(node: Expression): number {
    return node.kind === 'literal' && typeof node.value !== 'string' ? PRECEDENCE.unary : precedenceOf(node)
  }

  protected bare(node: Expression): void {
    const out = this.out.mark(node)
    switch (node.kind) {
      case 'literal':
        return writePrimitive(out, node.value)
      case 'name':
        return this.name(node)
      case 'this':
        return this.invoke('receiver', 'this')
      case 'arguments':
        return this.print('arguments')
      case 'require':
        return this.print(`_(${this.linkOf(node.reference)})`)
      case 'function':
        return this.function(node, node.name)
      case 'member':
      case 'index':
        return this.read(node, () => this.emit(node.object, PRECEDENCE.member))
      case 'call':
        return this.call(node)
      case 'array':
        return this.print(node.items.map((item) => item ?? ''))
      case 'object':
        out.write('{').list(node.fields, (field) => {
          out.key(scriptKey(field.key))
          this.emit(field.value)
        })
        return this.print('}')
      case 'unary':
        return this.unary(node.operator, node.operand)
      case 'update':
        if (node.prefix) out.write(prefixOperator(node.operator))
        this.target(node.target, true)
        return this.print(node.prefix ? '' : node.operator)
      case 'assign':
        this.target(node.target, node.operator !== '=')
        return this.print(node.operator, node.value)
      case 'binary':
        this.emit(node.left, BINARY_PRECEDENCE[node.operator])
        out.write(node.operator)
        return this.emit(node.right, BINARY_PRECEDENCE[node.operator] + 1)
      case 'conditional':
        return this.conditional(node.test, node.whenTrue, node.whenFalse)
      case 'sequence':
        out.list(node.items, (item) => this.emit(item))
    }
  }

  private isLibrary(node: Expression): node is ScriptName {
    return node.kind === 'name' && node.slot === undefined && !this.assignedGlobals.has(node.name)
  }

  private name(node: ScriptName): void {
    const { name } = node
    if (node.slot !== undefined) return this.print(this.variable(node))
    if (!isLibraryName(name)) return this.invoke('readGlobal', quotedKey(name))
    const helper = LIBRARY_HELPERS.get(name)
    const builtIn = (): unknown => (helper ? this.out.helper(helper) : this.invoke('standIn', name))
    if (this.assignedGlobals.has(name)) this.invoke('globalOr', quotedKey(name), builtIn)
    else builtIn()
  }

  /** Whether a read is a plain JavaScript one, which then also passes `this` to a call. */
  private isDirect(node: ScriptMember | ScriptIndex): boolean {
    if (node.kind === 'index') return node.key.kind === 'literal' && typeof node.key.value === 'number'
    return node.name !== 'length' && !isBuiltInMember(node.name)
  }

  private nativeOwnerOf({ object, name }: ScriptMember): string | undefined {
    return this.isLibrary(object) && isNativeStatic(object.name, name) ? object.name : undefined
  }

  /** A call goes straight to the host's function, such as `parseInt` or `Math.floor`, with no stand-in between. */
  private nativeNameOf(callee: Expression): string | undefined {
    if (callee.kind !== 'member')
      return this.isLibrary(callee) && NATIVE_FUNCTIONS.has(callee.name) ? callee.name : undefined
    const owner = this.nativeOwnerOf(callee)
    return owner ? `${owner}.${callee.name}` : undefined
  }

  private read(node: ScriptMember | ScriptIndex, object: Part<Expression>): void {
    const direct = this.isDirect(node)
    if (node.kind === 'index') return direct ? this.print(object, [node.key]) : this.invoke('element', object, node.key)
    const nativeOwner = this.nativeOwnerOf(node)
    if (nativeOwner && isNativeConstant(nativeOwner, node.name)) this.print(`${nativeOwner}.${node.name}`)
    else if (direct) this.print(object, `.${scriptKey(node.name)}`)
    else if (node.name === 'length') this.invoke('lengthOf', object)
    else this.invoke('member', object, quotedKey(node.name))
  }

  private call({ callee, args }: ScriptCall): void {
    const { out } = this
    const nativeCallee = this.nativeNameOf(callee)
    if (nativeCallee) out.mark(callee).write(`${nativeCallee}(`)
    else if ((callee.kind === 'member' || callee.kind === 'index') && !this.isDirect(callee)) {
      this.holding(callee.object, callee.kind === 'member', (writeObject, held) => {
        if (callee.kind === 'index' || callee.name === 'length') this.read(callee, writeObject)
        else {
          // Both reads stand in the script itself, so that the engine can specialise them.
          const key = scriptKey(callee.name)
          if (held.startsWith('_')) this.print('((', writeObject, ')')
          else this.print('(', writeObject)
          out.write(`.${key}||`).call('membersOf').write(`${held}).${key})`)
        }
        out.write(`.call(${held}${args.length > 0 ? ',' : ''}`)
      })
    } else {
      this.emit(callee, PRECEDENCE.member)
      out.write('(')
    }
    out.list(args, (arg) => this.emit(arg)).write(')')
  }

  /** Evaluates `object` once for two uses. `isSteady` tells that no code runs between them. */
  private holding(object: Expression, isSteady: boolean, use: (writeObject: () => void, held: string) => void): void {
    if (isSteady && object.kind === 'name' && object.slot !== undefined) {
      return use(() => this.bare(object), this.variable(object))
    }
    const { temporaries } = this
    const held = `_${temporaries.live++}`
    temporaries.needed = Math.max(temporaries.needed, temporaries.live)
    use(() => this.print(`${held}=`, object), held)
    temporaries.live--
  }

  /** The left of an assignment. `isRead` tells that its old value is used too. */
  private target(node: Expression, isRead: boolean): void {
    const out = this.out.mark(node)
    if (node.kind === 'name') {
      if (node.slot !== undefined) return this.print(this.variable(node))
      if (isRead)
        out
          .write('(')
          .call('readGlobal')
          .write(`${quotedKey(node.name)}),`)
      out.helper('SCRIPT_GLOBALS').write(isRead ? ')' : '')
      out.property(scriptKey(node.name))
    } else if (node.kind === 'member' && node.name !== 'length' && node.name !== 'lastIndex') {
      const isModule = node.object.kind === 'name' && node.object.slot === 0
      if (isModule) this.emit(node.object)
      else this.invoke('writable', node.object)
      out.property(scriptKey(node.name))
    } else if (node.kind === 'member' || node.kind === 'index') {
      this.holding(node.object, true, (writeObject, held) => {
        this.invoke('writable', writeObject)
        this.print('[', () => this.invoke('slotOf', held, keyOf(node)), ']')
      })
    }
  }

  private unary(operator: string, operand: Expression): void {
    const { out } = this
    const isUnknown = operand.kind === 'name' && operand.slot === undefined && !isLibraryName(operand.name)
    if (isUnknown && (operator === 'typeof' || operator === 'delete')) {
      out.write(`${operator} `).helper('SCRIPT_GLOBALS').property(scriptKey(operand.name))
    } else if (operator === 'delete' && (operand.kind === 'member' || operand.kind === 'index')) {
      this.print('delete ', () => this.invoke('writable', operand.object))
      this.print('[', () => this.invoke('indexKey', keyOf(operand)), ']')
    } else if (operator === 'delete' && operand.kind === 'name') out.write('!1')
    else {
      out.write(operator === 'delete' ? '!void ' : prefixOperator(operator))
      this.emit(operand, PRECEDENCE.unary)
    }
  }
}
