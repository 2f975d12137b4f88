// <input> and <textarea>: the browser's field, under a placeholder that the app can style.
import { convertUnits } from '../../app/styles'
import { Control, type Changes } from '../control'
import { addPart } from '../parts'

const KEYBOARDS = new Map([
  ['number', 'numeric'],
  ['digit', 'decimal'],
])

abstract class TextField extends Control {
  readonly #tag = this.node.is as 'input' | 'textarea'
  protected readonly wrapper = addPart(this.element, `wx-${this.#tag}-wrapper`)
  protected readonly field = addPart(this.wrapper, 'wx-text-field', this.#tag)
  readonly #placeholder = addPart(this.wrapper, '')
  #wantsFocus = false
  #keyCode = 0

  override created(): void {
    const field: HTMLElement = this.field
    field.addEventListener('input', () => this.#typed())
    field.addEventListener('keydown', (event) => this.#keyPressed(event))
    field.addEventListener('focus', () => this.emit('focus', { value: this.field.value, height: 0 }))
    field.addEventListener('blur', () => {
      // Removing a field blurs it in the middle of an update, when no handler may run.
      queueMicrotask(() => {
        if (document.activeElement !== field) this.commit('focus', false)
        this.emit('blur', { value: this.field.value, cursor: this.field.selectionStart })
      })
    })
    this.on('tap', () => this.activate())
  }

  /** Whether the Enter key is the confirm button. */
  protected abstract confirmsOnEnter(): boolean
  /** Called with what the app's `input` handler returned. */
  protected answered?(result: unknown): void

  override activate(): void {
    this.field.focus()
  }

  override formValue(): string {
    return this.field.value
  }

  override resetValue(): void {
    this.setValue('')
  }

  protected override update(changes: Changes): void {
    const { field } = this
    const maxLength = this.number('maxlength', 140)
    if (maxLength > 0) field.maxLength = maxLength
    else field.removeAttribute('maxlength')
    field.disabled = this.flag('disabled')
    field.enterKeyHint = this.text('confirmType')
    field.style.caretColor = this.text('cursorColor')
    field.placeholder = this.#placeholder.dataset.text = this.text('placeholder')
    const classes = this.scopedClasses(this.text('placeholderClass', `${this.#tag}-placeholder`))
    this.#placeholder.className = `wx-text-field-placeholder ${classes}`
    this.#placeholder.style.cssText = convertUnits(this.text('placeholderStyle'))
    if (changes.has('value')) this.#show(this.text('value'))
    if (changes.has('focus') || changes.has('autoFocus')) {
      this.#wantsFocus = this.flag('focus') || (changes.has('autoFocus') && this.flag('autoFocus'))
      if (!this.#wantsFocus) field.blur()
    }
    this.resized()
  }

  /** A field that is not on the page yet cannot take the focus. */
  override resized(): void {
    if (!this.#wantsFocus || this.element.offsetWidth === 0) return
    this.#wantsFocus = false
    this.field.focus({ preventScroll: true })
    const start = this.number('selectionStart', -1)
    const cursor = this.number('cursor', -1)
    if (start >= 0) this.field.setSelectionRange(start, this.number('selectionEnd', -1))
    else if (cursor >= 0) this.field.setSelectionRange(cursor, cursor)
  }

  protected setValue(value: string): void {
    this.#show(value)
    this.commit('value', value)
    this.resized()
  }

  #show(value: string): void {
    if (this.field.value !== value) this.field.value = value
  }

  #typed(): void {
    const { value, selectionStart: cursor } = this.field
    this.setValue(value)
    const handleListenerReturn = (result: unknown): void => this.answered?.(result)
    this.emit('input', { value, cursor, keyCode: this.#keyCode }, { handleListenerReturn })
  }

  #keyPressed(event: KeyboardEvent): void {
    this.#keyCode = event.key.length === 1 ? event.key.charCodeAt(0) : event.keyCode
    if (event.key !== 'Enter' || event.isComposing || !this.confirmsOnEnter()) return
    event.preventDefault()
    this.emit('confirm', { value: this.field.value })
    if (!this.flag('confirmHold')) this.field.blur()
  }
}

export class Input extends TextField {
  override created(): void {
    super.created()
    this.field.addEventListener('change', () => this.emit('change', { value: this.field.value }))
  }

  protected override update(changes: Changes): void {
    const type = this.text('type')
    this.field.setAttribute('type', this.flag('password') || type.endsWith('password') ? 'password' : 'text')
    this.field.inputMode = KEYBOARDS.get(type) ?? 'text'
    super.update(changes)
  }

  protected override confirmsOnEnter(): boolean {
    return true
  }

  /** A handler may return the new text, or `{ value, cursor }`. */
  protected override answered(result: unknown): void {
    const answer: unknown = typeof result === 'string' ? { value: result } : result
    const { value, cursor } = Object(answer) as Record<string, unknown>
    if (typeof value === 'string') this.setValue(value)
    if (typeof cursor === 'number') this.field.setSelectionRange(cursor, cursor)
  }
}

export class Textarea extends TextField {
  /** Hidden copies of the text and of one line, to measure. */
  readonly #copy = addPart(this.wrapper, 'wx-textarea-compute')
  readonly #line = addPart(this.wrapper, 'wx-textarea-compute')
  #lineCount = 0

  protected override confirmsOnEnter(): boolean {
    return this.text('confirmType', 'return') !== 'return'
  }

  override resized(): void {
    super.resized()
    this.#copy.dataset.text = this.field.value
    const [height, lineHeight] = [this.#copy.offsetHeight, this.#line.offsetHeight]
    if (lineHeight === 0) return
    this.setLayout(this.flag('autoHeight') ? 'height:auto' : '')
    this.wrapper.style.minHeight = this.flag('autoHeight') ? `${height}px` : ''
    const lineCount = Math.round(height / lineHeight)
    if (lineCount === this.#lineCount) return
    this.#lineCount = lineCount
    this.emit('linechange', { height, heightRpx: (height * 750) / innerWidth, lineCount, lineHeight })
  }
}
