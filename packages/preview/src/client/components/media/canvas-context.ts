// `wx.createCanvasContext`: calls are only recorded, and `draw()` plays them.
import type { Control } from '../control'

type Pen = CanvasRenderingContext2D
type DrawCallback = (result: { errMsg: string }) => void
interface Drawable extends Control {
  createImage(): HTMLImageElement
  fittedContext(): CanvasRenderingContext2D
}

export type Action = (pen: Pen, canvas: Drawable) => void | Promise<void>

const METHODS = `arc arcTo beginPath bezierCurveTo clearRect clip closePath fill fillRect fillText lineTo moveTo
  quadraticCurveTo rect restore rotate save scale setTransform stroke strokeRect strokeText transform translate`

/** Each can be assigned, or set with a call such as `setFillStyle`. */
const PROPERTIES = `fillStyle font globalAlpha globalCompositeOperation lineCap lineDashOffset lineJoin lineWidth
  miterLimit shadowBlur shadowColor shadowOffsetX shadowOffsetY strokeStyle textAlign textBaseline`

/** A pattern whose picture is loaded when it is first drawn. */
class Pattern {
  constructor(
    readonly source: string,
    readonly repetition: string,
  ) {}
}

async function loadImage(canvas: Drawable, source: string): Promise<HTMLImageElement | undefined> {
  const image = Object.assign(canvas.createImage(), { src: source })
  return image.decode().then(
    () => image,
    () => undefined,
  )
}

function assignment(name: string, value: unknown): Action {
  if (!(value instanceof Pattern))
    return (pen) => void Reflect.set(pen, name, value === 'normal' && name === 'textBaseline' ? 'alphabetic' : value)
  return async (pen, canvas) => {
    const image = await loadImage(canvas, value.source)
    if (image) Reflect.set(pen, name, pen.createPattern(image, value.repetition))
  }
}

/** The drawings of a canvas are played in order, though one may wait for a picture. */
const queues = new WeakMap<Drawable, Promise<void>>()

export function whenDrawn(canvas: Drawable): Promise<void> {
  return queues.get(canvas) ?? Promise.resolve()
}

function play(canvas: Drawable, actions: Action[], reserve: boolean): Promise<void> {
  const done = whenDrawn(canvas).then(async () => {
    const pen = canvas.fittedContext()
    if (!reserve) pen.reset()
    pen.beginPath()
    for (const action of actions) await action(pen, canvas)
  })
  const settled = done.catch((error: Error) => canvas.context.report(error))
  queues.set(canvas, settled)
  return settled
}

export function drawActions(
  find: () => Drawable | undefined,
  actions: Action[],
  reserve: boolean,
  callback?: DrawCallback,
): void {
  // Pages often draw in `onLoad`, before their canvas is there.
  setTimeout(async () => {
    const canvas = find()
    if (canvas) await play(canvas, actions, reserve)
    callback?.({ errMsg: canvas ? 'drawCanvas:ok' : 'drawCanvas:fail canvas not found' })
  })
}

export function createCanvasContext(find: () => Drawable | undefined): object {
  const actions: Action[] = []
  /** Holds the present settings, for reading them back and for measuring text. */
  const model = document.createElement('canvas').getContext('2d')!

  function set(name: string, value: unknown): void {
    Reflect.set(model, name, value)
    actions.push(assignment(name, value))
  }

  const context: Record<string, unknown> = {
    setFontSize: (size: number) => set('font', model.font.replace(/[\d.]+px/, `${size}px`)),
    setShadow(x: number, y: number, blur: number, color: string) {
      Object.assign(context, { shadowOffsetX: x, shadowOffsetY: y, shadowBlur: blur, shadowColor: color })
    },
    setLineDash(pattern: number[] = [], offset = 0) {
      actions.push((pen) => pen.setLineDash(pattern))
      set('lineDashOffset', offset)
    },
    measureText: (text: string) => ({ width: model.measureText(text).width }),
    createLinearGradient: model.createLinearGradient.bind(model),
    createCircularGradient: (x: number, y: number, radius: number) => model.createRadialGradient(x, y, 0, x, y, radius),
    createPattern: (source: string, repetition: string) => new Pattern(source, repetition),
    drawImage(source: string, ...box: number[]) {
      actions.push(async (pen, canvas) => {
        const image = await loadImage(canvas, source)
        if (image) Reflect.apply(pen.drawImage, pen, [image, ...box])
      })
    },
    getActions: () => actions.splice(0),
    clearActions: () => void actions.splice(0),
    draw: (reserve = false, callback?: DrawCallback) => drawActions(find, actions.splice(0), reserve, callback),
  }
  for (const name of METHODS.split(/\s+/) as 'fill'[])
    context[name] = (...args: unknown[]) => void actions.push((pen) => Reflect.apply(pen[name], pen, args))
  for (const name of PROPERTIES.split(/\s+/)) {
    const assign = (value: unknown): void => set(name, value)
    Object.defineProperty(context, name, { get: () => Reflect.get(model, name), set: assign })
    context[`set${name[0]!.toUpperCase()}${name.slice(1)}`] = assign
  }
  return context
}
