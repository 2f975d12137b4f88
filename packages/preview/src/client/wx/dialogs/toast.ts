import type { PreviewContext } from '../../context'
import { create, createBox } from '../../dom'
import { type Api, asyncApi, expectType } from '../api'
import { show } from './elements'

const ICONS = ['success', 'error', 'loading']

interface ToastOptions {
  title?: string
  icon?: string
  image?: string
  duration?: number
  mask?: boolean
}

type Kind = 'toast' | 'loading'

/** A toast and a loading sign share one place: each replaces the other, and either call hides both. */
export function toastApis(context: PreviewContext): Record<string, Api> {
  let shown: { kind: Kind; element: HTMLElement } | undefined

  function open(kind: Kind, { title = '', icon = 'success', image, mask }: ToastOptions): HTMLElement {
    expectType('title', title, 'String')
    const sign = image
      ? create('img', { className: 'icon', alt: '', src: imageUrl(context, image) })
      : icon !== 'none' && createBox(`icon ${ICONS.includes(icon) ? icon : 'success'}`)
    const className = sign ? 'toast' : 'toast plain'
    const box = create('div', { className, role: 'status' }, sign, create('p', {}, title))
    const element = createBox(mask ? 'layer top' : 'layer top passive', box)
    shown?.element.remove()
    shown = { kind, element }
    show(context.screen, element)
    return element
  }

  function hide(kind: Kind): Api {
    return asyncApi(({ noConflict }: { noConflict?: boolean }) => {
      if (!noConflict || shown?.kind === kind) shown?.element.remove()
    })
  }

  return {
    showToast: asyncApi((options: ToastOptions) => {
      const element = open('toast', options)
      setTimeout(() => element.remove(), options.duration ?? 1500)
    }),
    showLoading: asyncApi(({ title, mask }: ToastOptions) => void open('loading', { title, mask, icon: 'loading' })),
    hideToast: hide('toast'),
    hideLoading: hide('loading'),
  }
}

function imageUrl(context: PreviewContext, path: string): string {
  return new URL(path, `${location.origin}/${context.currentPage()?.route ?? ''}`).href
}
