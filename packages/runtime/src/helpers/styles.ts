// Installs compiled style sheets in a page, and keeps their rpx lengths true to its width.

/**
 * CSS text; a length in rpx; a hole in the array, for the class prefix; or an import,
 * as an index into the sheet's references and a flag that is set inside an at-rule.
 */
export type StylePiece = string | number | undefined | [reference: number, isConditional?: 1]

/** `unscoped` is the first selector that a component may not use, or ''. `host` holds the lone `:host` rules. */
export type StyleContent = [body: StylePiece[], unscoped?: string, host?: StylePiece[]]

export interface Sheet {
  id: number
  path: string
  references: () => (Sheet | undefined)[]
  content: StyleContent
  hostInstalled?: boolean
}

export interface StyleInstallOptions {
  /** The width in px that stands for 750rpx. */
  deviceWidth?: number
  /** Set for a component: whether a tag, id or attribute selector is a warning and not an error. */
  allowIllegalSelector?: boolean
}

/** Text with every import in place. */
type FlatPiece = string | number | undefined

/** The hooks through which WeChat's framework steers styles. */
interface StyleWindow extends Window {
  __transformRpx__?: (amount: number, deviceWidth?: number) => number
  __checkDeviceWidth__?: () => void
  __rpxRecalculatingFuncs__?: ((size: { width: number }) => void)[]
  __styleSheetManager2__?: { addItem(key: string, path?: string): void; setCss(key: string, css: string): void }
}

declare const window: StyleWindow

/** The number of sheets so far, and the widths last seen. */
export const styleState = { sheets: 0, screenWidth: 0, innerWidth: 0, width: 0 }

/** `references` is a function, so that sheets can be defined in any order. */
export function styleSheet(path: string, references: () => (Sheet | undefined)[], content: StyleContent): Sheet {
  return { id: ++styleState.sheets, path, references, content }
}

export function styleInstaller(sheet: Sheet): (classPrefix?: string, options?: StyleInstallOptions) => void {
  return (classPrefix, options) => {
    const settings = options || {}
    const unscoped = sheet.content[1]
    if (unscoped && settings.allowIllegalSelector != null) {
      console[settings.allowIllegalSelector ? 'warn' : 'error'](
        'Component WXSS may not use tag, id or attribute selectors: ' + unscoped + ' in ' + sheet.path,
      )
    }
    const used: Sheet[] = []
    const pieces = flattenSheet(sheet, used)
    installHostRules(used)
    mountStyle(pieces, sheet.path, classPrefix || '', settings.deviceWidth)
  }
}

/** Runs as a script loads. Without a page it does nothing, so that templates can be rendered anywhere. */
export function startStyles(withHostRules: Sheet[], appSheet?: Sheet): void {
  if (typeof window === 'undefined' || (typeof document === 'undefined' && !window.__styleSheetManager2__)) return
  rpxListeners()
  installHostRules(withHostRules)
  if (appSheet) styleInstaller(appSheet)()
}

/** A `:host` rule names its component and takes no prefix, so once is enough. */
export function installHostRules(sheets: Sheet[]): void {
  const pieces: FlatPiece[] = []
  sheets.forEach((sheet) => {
    const host = sheet.content[2]
    if (!host || sheet.hostInstalled) return
    sheet.hostInstalled = true
    for (let index = 0; index < host.length; index++) pieces.push(host[index] as FlatPiece)
  })
  if (pieces.length > 0) mountStyle(pieces, undefined, '')
}

/**
 * Puts imports in place, and lists the sheets met in `used`. A repeated sheet stays only at its last place,
 * so the walk goes backwards and enters each sheet once. A conditional import may not apply, so it
 * opens a scope of its own and displaces nothing outside.
 */
export function flattenSheet(root: Sheet, used: Sheet[]): FlatPiece[] {
  const pieces: FlatPiece[] = []
  const entered: Record<string, boolean> = {}
  const stack: { sheet: Sheet; imports: (Sheet | undefined)[]; scope: string; left: number }[] = []
  const enter = (sheet: Sheet | undefined, scope: string): void => {
    if (!sheet || entered[scope + ':' + sheet.id]) return
    entered[scope + ':' + sheet.id] = true
    used.push(sheet)
    stack.push({ sheet, imports: sheet.references(), scope, left: sheet.content[0].length })
  }
  enter(root, '')
  while (stack.length > 0) {
    const top = stack[stack.length - 1]!
    if (top.left === 0) {
      stack.pop()
      continue
    }
    const piece = top.sheet.content[0][--top.left]
    if (typeof piece === 'object') enter(top.imports[piece[0]], piece[1] ? top.sheet.id + '.' + piece[0] : top.scope)
    else pieces.push(piece)
  }
  used.reverse()
  return pieces.reverse()
}

export function mountStyle(pieces: FlatPiece[], path: string | undefined, prefix: string, fixedWidth?: number): void {
  const setCss = createStyleTarget(path, prefix)
  let drawnWidth = 0
  const draw = (width?: number): void => {
    drawnWidth = width || pageWidth()
    let css = ''
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index]
      if (typeof piece !== 'number') css += piece === undefined ? prefix : piece
      else css += (window.__transformRpx__ ? window.__transformRpx__(piece, width) : rpxToPx(piece, drawnWidth)) + 'px'
    }
    setCss(css)
  }
  draw(fixedWidth)
  rpxListeners().push((size) => draw(size.width))

  if (fixedWidth || !window.addEventListener || !pieces.some((piece) => typeof piece === 'number')) return
  // Compared with the page's last width, so that a change of height does not undo a width that the host has set.
  let lastWidth = drawnWidth
  window.addEventListener('resize', () => {
    const width = pageWidth()
    if (width !== lastWidth) draw((lastWidth = width))
  })
}

/** Makes room for one sheet, and returns the function that sets its text. */
export function createStyleTarget(path: string | undefined, prefix: string): (css: string) => void {
  const manager = window.__styleSheetManager2__
  if (manager) {
    const key = (path || Math.random()) + ':' + prefix
    manager.addItem(key, path)
    return (css) => manager.setCss(key, css)
  }
  const style = document.createElement('style')
  const text = document.createTextNode('')
  style.setAttribute('type', 'text/css')
  if (path) style.setAttribute('wxss:path', path)
  style.appendChild(text)
  const head = document.head || document.getElementsByTagName('head')[0]
  head.appendChild(style)
  return (css) => {
    text.nodeValue = css
  }
}

export function rpxListeners(): ((size: { width: number }) => void)[] {
  return window.__rpxRecalculatingFuncs__ || (window.__rpxRecalculatingFuncs__ = [])
}

/** The screen's width, as in WeChat; or the window's, once that has changed while the screen has not. */
export function pageWidth(): number {
  const screen: Partial<Screen> = window.screen || {}
  // A host that checks the width itself also sees to the orientation.
  if (window.__checkDeviceWidth__) window.__checkDeviceWidth__()
  const isTurned = !window.__checkDeviceWidth__ && screen.orientation && /^landscape/.test(screen.orientation.type)
  const screenWidth = (isTurned ? screen.height : screen.width) || 375
  const innerWidth = window.innerWidth
  if (screenWidth !== styleState.screenWidth) styleState.width = screenWidth
  else if (innerWidth && innerWidth !== styleState.innerWidth) styleState.width = innerWidth
  styleState.screenWidth = screenWidth
  styleState.innerWidth = innerWidth
  return styleState.width
}

/** Rounds down to whole pixels, but never to nothing: a hairline stays the thinnest line that the device draws. */
export function rpxToPx(amount: number, width: number): number {
  if (amount === 0) return 0
  // The allowance keeps 2.9999999, left by binary fractions, from becoming 2.
  const pixels = Math.floor((amount / 750) * width + 0.0001)
  if (pixels !== 0) return pixels
  return window.devicePixelRatio !== 1 && window.navigator && /iPhone/.test(window.navigator.userAgent) ? 0.5 : 1
}

/** For a host that installs styles itself: a function from a class prefix to the CSS. Its rpx is resolved already. */
export function styleText(sheet: Sheet): (classPrefix?: string) => string {
  return (classPrefix) => {
    const used: Sheet[] = []
    const body = flattenSheet(sheet, used)
    const pieces = used
      .reduce((host: unknown[], other) => host.concat(Array.from(other.content[2] || [])), [])
      .concat(body)
    return pieces.map((piece) => (piece === undefined ? classPrefix || '' : piece)).join('')
  }
}
