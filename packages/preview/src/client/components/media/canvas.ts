import { TOUCH_TYPES } from '../../app/finger'
import { Control } from '../control'
import { addPart } from '../parts'
import { touchesOf } from '../swipe'
import { addressOf } from './address'
import { createCanvasContext } from './canvas-context'

export class Canvas extends Control {
  readonly surface = addPart(this.element, 'wx-canvas-surface', 'canvas')

  override created(): void {
    // What WeChat's canvas node has, and the browser's has not.
    Object.assign(this.surface, {
      createImage: () => this.createImage(),
      createImageData: (data: Uint8ClampedArray<ArrayBuffer>, width: number, height?: number) =>
        new ImageData(data, width, height),
      createPath2D: (path?: Path2D | string) => new Path2D(path),
      requestAnimationFrame: requestAnimationFrame.bind(window),
      cancelAnimationFrame: cancelAnimationFrame.bind(window),
    })
    for (const type of TOUCH_TYPES) this.on(type, (event) => this.#addCanvasPoints(event), true)
    this.on('touchmove', (event) => {
      if (this.flag('disableScroll')) event.preventDefault()
    })
  }

  override queriedNode(): object {
    return this.surface
  }

  override queriedContext(): object {
    return createCanvasContext(() => this)
  }

  /** An image whose `src` is read as in an `<image>`. */
  createImage(): HTMLImageElement {
    const image = Object.assign(new Image(), { referrerPolicy: 'no-referrer' })
    return Object.defineProperty(image, 'src', {
      get: () => image.getAttribute('src') ?? '',
      set: (source: string) => image.setAttribute('src', addressOf(this, source) ?? ''),
    })
  }

  /** The older API has no way to set a size: there, one pixel of the drawing is one CSS pixel of the element. */
  fittedContext(): CanvasRenderingContext2D {
    const { surface, element } = this
    const { clientWidth: width, clientHeight: height } = element
    if (width > 0 && (surface.width !== width || surface.height !== height)) Object.assign(surface, { width, height })
    return surface.getContext('2d')!
  }

  #addCanvasPoints(event: object): void {
    const { left, top } = this.element.getBoundingClientRect()
    // A touch is measured from below the navigation bar.
    const barHeight = this.context.windowRect().top
    for (const touch of [...touchesOf(event, 'touches'), ...touchesOf(event, 'changedTouches')])
      Object.assign(touch, { x: touch.clientX - left, y: touch.clientY + barHeight - top })
  }
}
