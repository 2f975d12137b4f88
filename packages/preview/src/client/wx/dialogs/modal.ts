import { create, createBox } from '../../dom'
import { expectType } from '../api'
import { button, show } from './elements'

export interface ModalOptions {
  title?: string
  content?: string
  showCancel?: boolean
  cancelText?: string
  cancelColor?: string
  confirmText?: string
  confirmColor?: string
  editable?: boolean
  placeholderText?: string
}

export function showModal(options: ModalOptions, screen: HTMLElement): Promise<object> {
  const { title = '', content = '', showCancel = true, editable, placeholderText = '' } = options
  const { cancelText = '取消', cancelColor = '#000000', confirmText = '确定', confirmColor = '#576b95' } = options
  expectType('title', title, 'String')
  expectType('content', content, 'String')
  checkLabel('confirmText', confirmText)
  if (showCancel) checkLabel('cancelText', cancelText)

  return new Promise((resolve) => {
    const input = editable ? create('input', { value: content, placeholder: placeholderText }) : undefined
    function close(confirm: boolean): void {
      layer.remove()
      resolve({ confirm, cancel: !confirm, ...(confirm && input && { content: input.value }) })
    }

    const text = createBox('text', title && create('h2', {}, title), input ?? create('p', {}, content))
    const cancel = showCancel && button(cancelText, cancelColor, () => close(false))
    const confirm = button(confirmText, confirmColor, () => close(true))
    const buttons = createBox('buttons', cancel, confirm)
    const dialog = create('div', { className: 'modal', role: 'dialog', ariaLabel: title }, text, buttons)
    const layer = createBox('layer dim', dialog)
    show(screen, layer)
    input?.focus()
  })
}

/** WeChat shows no modal if a label is wider than four Chinese characters, or eight Latin ones. */
function checkLabel(name: string, label: string): void {
  expectType(name, label, 'String')
  const wideCharacters = label.match(/[\u0100-\uffff]/g) ?? []
  if (label.length + wideCharacters.length > 8)
    throw new Error(`${name} length should not larger than 4 Chinese characters`)
}
