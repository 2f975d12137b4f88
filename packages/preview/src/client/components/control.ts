// The base of every built-in component. To glass-easel it is a plain node; this object gives it its behaviour.
import type { EventListener, EventOptions, NativeNode } from 'glass-easel'
import type { PreviewContext } from '../context'
import { camelCase, elementOf } from '../nodes'
import { AnimationPlayer } from './animation'
import { addHover, type HoverDefaults } from './hover'

/** The names of the attributes that changed, in camel case. `children` is among them if the content changed. */
export type Changes = ReadonlySet<string>

/** glass-easel keeps an element's style in layers. This one is above the template's, and below animations and WXS. */
const LAYOUT_LAYER = 1
/** On the outer element, `onclick` would run data as a script, `title` show a tooltip, and `placeholder` mislead tests. */
const REFLECTED = /^(?!on|title$|placeholder$)[a-z][\w-]*$/i

const controls = new WeakMap<object, Control>()
const sizes = new ResizeObserver((entries) => {
  // A frame later, because a component may answer by changing its own size.
  requestAnimationFrame(() => entries.forEach(({ target }) => controlOf(target)?.resized?.()))
})

/** The component behind a DOM element or a glass-easel node. */
export function controlOf(target: object | null | undefined): Control | undefined {
  return target ? controls.get(target) : undefined
}

/** The components of one kind below a DOM element, in order. */
export function controlsIn<T>(root: Element, selector: string, kind: abstract new (...args: never[]) => T): T[] {
  return Array.from(root.querySelectorAll(selector), controlOf).filter((control) => control instanceof kind) as T[]
}

export class Control {
  readonly element: HTMLElement
  readonly #values = new Map<string, unknown>()
  #changes: Set<string> | undefined
  #models: Map<string, (value: unknown) => void> | undefined
  #hasHover = false
  #player: AnimationPlayer | undefined

  constructor(
    readonly node: NativeNode,
    readonly context: PreviewContext,
  ) {
    this.element = elementOf(node)!
    controls.set(node, this).set(this.element, this)
    // glass-easel would turn each value into text, and knows `model:` only on HTML's own fields.
    node.updateAttribute = (name, value) => this.#receive(name, value)
    node.setModelBindingListener = (name, listener) => void (this.#models ??= new Map()).set(name, listener)
    if (this.resized) sizes.observe(this.element)
    this.#invalidate('children')
  }

  /** Runs at once, when all its fields are set: the place to add listeners. */
  created?(): void
  /** Runs once after creation, and once after each batch of changes. */
  protected update?(changes: Changes): void
  /** Runs when the element is first laid out, and when its size changes. */
  resized?(): void
  /** What a tap on its `<label>` does. */
  activate?(): void
  /** What it gives to a `<form>`. */
  formValue?(): unknown
  resetValue?(): void
  /** What a selector query gives as `node`, and as `context`. */
  queriedNode?(): object
  queriedContext?(): object

  value(name: string): unknown {
    return this.#values.get(name)
  }

  /** As in WeChat, any text that is not empty is true, even "false". */
  flag(name: string, fallback = false): boolean {
    const value = this.value(name)
    return value === undefined ? fallback : Boolean(value)
  }

  text(name: string, fallback = ''): string {
    return String(this.value(name) ?? fallback)
  }

  number(name: string, fallback = 0): number {
    const value = parseFloat(this.text(name))
    return Number.isFinite(value) ? value : fallback
  }

  /** A number, or a text in `px` or `rpx`. */
  pixels(name: string, fallback = 0): number {
    return this.number(name, fallback) * (this.text(name).endsWith('rpx') ? innerWidth / 750 : 1)
  }

  emit(type: string, detail: object = {}, options?: EventOptions): void {
    this.node.triggerEvent(type, detail, options)
  }

  /** Hears an event as a handler in WXML does, so `catch` on a child keeps it away. */
  on(type: string, listener: EventListener<unknown>, capture = false): void {
    this.node.addListener(type, listener, { capture })
  }

  /** Sets styles of our own on the outer element. */
  setLayout(style: string): void {
    this.node.setNodeStyle(style, LAYOUT_LAYER)
  }

  /** Class names for an inner element, with the prefix of the component whose template names them. */
  scopedClasses(names: string): string {
    if (!names) return ''
    const probe = this.node.ownerShadowRoot!.createNativeNode('view')
    probe.setNodeClass(names)
    return elementOf(probe)!.className
  }

  /** Records a change that the user made, and writes it to the data if the attribute has `model:`. */
  commit(name: string, value: unknown): void {
    this.#values.set(name, value)
    this.#models?.get(name)?.(value)
  }

  protected enableHover(defaults?: HoverDefaults): void {
    if (!this.#hasHover) addHover(this, defaults)
    this.#hasHover = true
  }

  /** From now on, the children that the template gives go into an inner element. */
  protected holdChildrenIn(holder: HTMLElement): void {
    for (const method of ['appendChild', 'insertBefore', 'removeChild', 'replaceChild'] as const) {
      const forward = (...nodes: Node[]): unknown => {
        this.#invalidate('children')
        return Reflect.apply(holder[method], holder, nodes)
      }
      Object.assign(this.element, { [method]: forward })
    }
  }

  #receive(attribute: string, value: unknown): void {
    const name = camelCase(attribute)
    const isObject = typeof value === 'object' && value !== null
    // For selectors such as `button[disabled]`, an attribute is there only while its value is true.
    if (REFLECTED.test(attribute)) this.node.setAttribute(attribute, isObject || value || false)
    if (!isObject && Object.is(this.#values.get(name), value)) return
    this.#values.set(name, value)
    if (name === 'hoverClass') this.enableHover()
    if (name === 'animation' && isObject) (this.#player ??= new AnimationPlayer(this.node)).play(value)
    this.#invalidate(name)
  }

  #invalidate(name: string): void {
    if (!this.update) return
    if (!this.#changes) {
      const changes = (this.#changes = new Set())
      queueMicrotask(() => {
        this.#changes = undefined
        this.update!(changes)
      })
    }
    this.#changes.add(name)
  }
}
