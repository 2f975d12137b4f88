// The calls of `wx` that work on a component.
import type { PreviewContext } from '../../context'
import type { Instance } from '../../nodes'
import { asyncApi, type Api } from '../../wx/api'
import { controlsIn, type Control } from '../control'
import { Canvas } from './canvas'
import { createCanvasContext, drawActions, whenDrawn, type Action } from './canvas-context'
import { Video, videoContextOf } from './video'

interface Drawing {
  canvasId?: string
  actions?: Action[]
  reserve?: boolean
}

interface CanvasArea {
  canvasId?: string
  x?: number
  y?: number
  width?: number
  height?: number
}

interface ExportOptions extends CanvasArea {
  canvas?: HTMLCanvasElement
  destWidth?: number
  destHeight?: number
  fileType?: string
  quality?: number
}

async function exportPicture(source: HTMLCanvasElement, options: ExportOptions): Promise<object> {
  const { x = 0, y = 0, width = source.width - x, height = source.height - y } = options
  const copy = new OffscreenCanvas(options.destWidth ?? width, options.destHeight ?? height)
  copy.getContext('2d')!.drawImage(source, x, y, width, height, 0, 0, copy.width, copy.height)
  const type = options.fileType === 'jpg' ? 'image/jpeg' : 'image/png'
  return { tempFilePath: URL.createObjectURL(await copy.convertToBlob({ type, quality: options.quality })) }
}

export function componentApis(context: PreviewContext): Record<string, Api> {
  /** Of those that match, the one in the owner's template; with no owner, the first on the present page. */
  function choose<T extends Control>(matches: T[], owner?: Instance): T | undefined {
    if (owner?._$) return matches.find(({ node }) => node.ownerShadowRoot?.getHostNode() === owner._$)
    return matches.find(({ element }) => context.currentPage()?.element.contains(element))
  }

  function findCanvas(id: string | undefined, owner?: Instance): Canvas | undefined {
    const matches = controlsIn(document.body, 'wx-canvas', Canvas).filter((canvas) => canvas.text('canvasId') === id)
    return choose(matches, owner)
  }

  function findVideo(id: string, owner?: Instance): Video | undefined {
    const matches = controlsIn(document.body, 'wx-video', Video).filter(({ node }) => node.id === id)
    return choose(matches, owner)
  }

  async function drawnPen(id: string | undefined, owner?: Instance): Promise<CanvasRenderingContext2D> {
    // A `draw()` just before this call starts in a timer of its own.
    await new Promise((resolve) => setTimeout(resolve))
    const canvas = findCanvas(id, owner)
    if (!canvas) throw new Error('canvas is empty')
    await whenDrawn(canvas)
    return canvas.fittedContext()
  }

  return {
    createCanvasContext: (id: string, owner?: Instance) => createCanvasContext(() => findCanvas(id, owner)),
    // The oldest way to draw, which WeChat's own demo still uses.
    createContext: () => createCanvasContext(() => undefined),
    drawCanvas: ({ canvasId, actions = [], reserve = false }: Drawing) =>
      drawActions(() => findCanvas(canvasId), actions, reserve),
    createVideoContext: (id: string, owner?: Instance) => videoContextOf(() => findVideo(id, owner)),
    canvasToTempFilePath: asyncApi(async (options: ExportOptions, owner?: Instance) =>
      exportPicture(options.canvas ?? (await drawnPen(options.canvasId, owner)).canvas, options),
    ),
    canvasGetImageData: asyncApi(
      async ({ canvasId, x = 0, y = 0, width = 0, height = 0 }: CanvasArea, owner?: Instance) => {
        const { data } = (await drawnPen(canvasId, owner)).getImageData(x, y, width, height)
        return { width, height, data }
      },
    ),
    canvasPutImageData: asyncApi(
      async (options: CanvasArea & { data?: Uint8ClampedArray<ArrayBuffer> }, owner?: Instance) => {
        const { canvasId, data = new Uint8ClampedArray(), x = 0, y = 0, width = 0, height } = options
        const pen = await drawnPen(canvasId, owner)
        pen.putImageData(new ImageData(data, width, height), x, y)
      },
    ),
  }
}
