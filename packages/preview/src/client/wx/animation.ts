interface StepOptions {
  duration?: number
  timingFunction?: string
  delay?: number
  transformOrigin?: string
}

/** A transform such as `{ type: 'rotate', args: [45] }`, or `{ type: 'style', args: ['width', '10px'] }`. */
interface Change {
  type: string
  args: unknown[]
}

/** An app may also write one by hand, and leave out any part. */
export interface Step {
  animates?: Change[]
  option?: { transformOrigin?: string; transition?: StepOptions }
}

/** Each transform, with the value that an argument has when it is left out. */
const TRANSFORMS: Record<string, number[]> = {
  matrix: [1, 0, 0, 1, 0, 0],
  matrix3d: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
  rotate: [0],
  rotate3d: [0, 0, 0, 0],
  rotateX: [0],
  rotateY: [0],
  rotateZ: [0],
  scale3d: [1, 1, 1],
  scaleX: [1],
  scaleY: [1],
  scaleZ: [1],
  skew: [0, 0],
  skewX: [0],
  skewY: [0],
  translate: [0, 0],
  translate3d: [0, 0, 0],
  translateX: [0],
  translateY: [0],
  translateZ: [0],
}
export const LENGTHS = ['width', 'height', 'left', 'right', 'top', 'bottom']

/** The unit that a bare number has as this argument of a transform. */
export function unitOf(type: string, index: number): string {
  if (type === 'rotate3d') return index === 3 ? 'deg' : ''
  if (/^(rotate|skew)/.test(type)) return 'deg'
  return type.startsWith('translate') ? 'px' : ''
}

/** Records steps as plain data, which an element's `animation` attribute plays. */
export function createAnimation(defaults: StepOptions = {}): object {
  // A step repeats all earlier changes, even those that were exported, unless it replaces them.
  const changes = new Map<string, Change>()
  const steps: Step[] = []

  function change(key: string, type: string, args: unknown[]): object {
    changes.set(key, { type, args })
    return animation
  }
  const style = (name: string, value: unknown): object => change(name, 'style', [name, value])

  const animation: Record<string, unknown> = {
    scale: (x = 1, y = x) => change('scale', 'scale', [x, y]),
    opacity: (value: number) => style('opacity', value),
    backgroundColor: (value: string) => style('background-color', value),
    step(options: StepOptions = {}): object {
      const transition = {
        duration: options.duration ?? defaults.duration ?? 400,
        timingFunction: options.timingFunction ?? defaults.timingFunction ?? 'linear',
        delay: options.delay ?? defaults.delay ?? 0,
      }
      const transformOrigin = options.transformOrigin ?? defaults.transformOrigin ?? '50% 50% 0'
      steps.push({ animates: [...changes.values()], option: { transformOrigin, transition } })
      return animation
    },
    export: () => ({ actions: steps.splice(0) }),
  }
  for (const [type, omitted] of Object.entries(TRANSFORMS)) {
    animation[type] = (...given: unknown[]) => {
      const args = omitted.map((value, index) => given[index] ?? value)
      return change(type, type, args)
    }
  }
  for (const name of LENGTHS) {
    animation[name] = (value: number | string) => style(name, typeof value === 'number' ? `${value}px` : value)
  }
  return animation
}
