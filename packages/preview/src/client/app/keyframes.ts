// `this.animate` and `this.clearAnimation`, on the browser's own animations.
import { callSafely } from '../listeners'
import { elementOf, type Instance } from '../nodes'
import { LENGTHS, unitOf } from '../wx/animation'
import { convertUnits } from './styles'

const TRANSFORM = /^(matrix|rotate|scale|skew|translate)(3d|[XYZ])?$/
const ID = 'minac-keyframes'

function lengthOf(value: unknown, unit: string): string {
  return typeof value === 'number' ? `${value}${unit}` : convertUnits(String(value))
}

/** `rotate3d: [0, 0, 1, 90]` gives `rotate3d(0,0,1,90deg)`. */
function transformOf(name: string, value: unknown): string {
  return `${name}(${[value].flat().map((amount, index) => lengthOf(amount, unitOf(name, index)))})`
}

function keyframeOf({ ease, offset, ...properties }: Record<string, unknown>): Keyframe {
  const frame: Keyframe = { easing: ease as string | undefined, offset: offset as number | undefined }
  for (const [name, value] of Object.entries(properties)) {
    if (TRANSFORM.test(name)) frame.transform = `${frame.transform ?? ''} ${transformOf(name, value)}`
    else frame[name] = lengthOf(value, LENGTHS.includes(name) ? 'px' : '')
  }
  return frame
}

function select({ _$: element }: Instance, selector: string): HTMLElement[] {
  const found = element.getShadowRoot()!.querySelectorAll(selector)
  return found.flatMap((node) => elementOf(node) ?? [])
}

/** With a scroll timeline in place of `onEnd`, which is not imitated, nothing moves. */
export function animate(this: Instance, selector: string, frames: Keyframe[], duration: number, onEnd?: unknown): void {
  if (onEnd && typeof onEnd === 'object') return console.warn('this.animate: a scroll timeline is not imitated.')
  const options = { id: ID, duration, fill: 'forwards' } as const
  const animations = select(this, selector).map((element) => element.animate(frames.map(keyframeOf), options))
  void Promise.allSettled(animations.map(({ finished }) => finished)).then(() => callSafely(onEnd, this))
}

/** Clears every property, whichever the options name. */
export function clearAnimation(this: Instance, selector: string, ...optionsAndCallback: unknown[]): void {
  const animations = select(this, selector).flatMap((element) => element.getAnimations())
  for (const animation of animations) if (animation.id === ID) animation.cancel()
  queueMicrotask(() => callSafely(optionsAndCallback.at(-1), this))
}
