import { Control, type Changes } from '../control'
import { addPart } from '../parts'
import { addressOf } from './address'

const FITS = new Map([
  ['aspectFit', 'contain'],
  ['aspectFill', 'cover'],
])
/** These modes do not scale the picture, and are named as CSS names positions. */
const POSITION = /^(top|bottom|center|left|right)\b/

/** `<image>` and `<cover-image>`. */
export class Image extends Control {
  readonly #picture = addPart(this.element, 'wx-image-picture', 'img')

  override created(): void {
    const picture = Object.assign(this.#picture, { alt: '', draggable: false, referrerPolicy: 'no-referrer' })
    picture.onerror = () => this.#fail()
    picture.onload = () => {
      picture.style.visibility = 'inherit'
      this.resized()
      this.emit('load', { width: picture.naturalWidth, height: picture.naturalHeight })
    }
  }

  protected override update(changes: Changes): void {
    const mode = this.text('mode')
    this.#picture.style.objectFit = POSITION.test(mode) ? 'none' : (FITS.get(mode) ?? 'fill')
    this.#picture.style.objectPosition = POSITION.test(mode) ? mode : ''
    this.#picture.loading = this.flag('lazyLoad') ? 'lazy' : 'eager'
    if (changes.has('src')) this.#load(this.text('src'))
    if (changes.has('mode')) this.resized()
  }

  override resized(): void {
    const { naturalWidth, naturalHeight } = this.#picture
    const ratio = naturalWidth / naturalHeight
    const mode = ratio > 0 ? this.text('mode') : ''
    if (mode === 'widthFix') this.setLayout(`height:${this.element.offsetWidth / ratio}px`)
    else if (mode === 'heightFix') this.setLayout(`width:${this.element.offsetHeight * ratio}px`)
    else if (this.element.hasAttribute('style')) this.setLayout('')
  }

  #load(source: string): void {
    const address = source && addressOf(this, source)
    if (address) return void (this.#picture.src = address)
    this.#picture.removeAttribute('src')
    this.#picture.style.visibility = ''
    if (source) setTimeout(() => this.#fail())
  }

  #fail(): void {
    this.#picture.style.visibility = ''
    this.emit('error', { errMsg: `GET ${this.text('src')} failed` })
  }
}
