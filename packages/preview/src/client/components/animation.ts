// Plays what `wx.createAnimation().export()` gives, one step after another.
import type { NativeNode } from 'glass-easel'
import { elementOf } from '../nodes'
import { unitOf, type Step } from '../wx/animation'
import { listOf } from './parts'

/** The layer of an element's style that glass-easel reserves for animations. */
const ANIMATION_LAYER = 2

function transformOf(type: string, args: unknown[]): string {
  const values = args.map((value, index) => (Number.isNaN(Number(value)) ? value : `${value}${unitOf(type, index)}`))
  return `${type}(${values.join()})`
}

export class AnimationPlayer {
  /** What earlier steps have set stays in place. */
  readonly #styles = new Map<string, unknown>()
  #timer: number | undefined
  #playing = ''

  constructor(private readonly node: NativeNode) {}

  play(animation: object): void {
    const steps = listOf((animation as { actions?: unknown }).actions) as Step[]
    const key = JSON.stringify(steps)
    if (steps.length === 0 || key === this.#playing) return
    this.#playing = key
    clearTimeout(this.#timer)
    // An element that is made with an animation has to be on the page first.
    this.#timer = window.setTimeout(() => this.#run(steps))
  }

  #run([step, ...rest]: Step[]): void {
    if (!step) return void (this.#playing = '')
    const { duration = 400, delay = 0, timingFunction = 'linear' } = step.option?.transition ?? {}
    const transforms: string[] = []
    for (const { type, args } of step.animates ?? []) {
      if (type !== 'style') transforms.push(transformOf(type, args))
      else this.#styles.set(String(args[0]).replace(/[A-Z]/g, '-$&').toLowerCase(), args[1])
    }
    if (transforms.length > 0) this.#styles.set('transform', transforms.join(' '))
    this.#styles.set('transform-origin', step.option?.transformOrigin ?? '50% 50% 0')
    this.#styles.set('transition', `all ${duration}ms ${timingFunction} ${delay}ms`)

    // Reading the layout fixes the state that the transition starts from.
    elementOf(this.node)?.getBoundingClientRect()
    const style = [...this.#styles].map(([name, value]) => `${name}:${value}`).join(';')
    this.node.setNodeStyle(style, ANIMATION_LAYER)
    this.#timer = window.setTimeout(() => this.#run(rest), Number(duration) + Number(delay))
  }
}
