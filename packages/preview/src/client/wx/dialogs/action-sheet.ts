import { create, createBox } from '../../dom'
import { expectType } from '../api'
import { button, show } from './elements'

const MOST_ITEMS = 6

export interface ActionSheetOptions {
  itemList: string[]
  itemColor?: string
  alertText?: string
}

export function showActionSheet(options: ActionSheetOptions, screen: HTMLElement): Promise<object> {
  const { itemList, itemColor = '#000000', alertText } = options
  expectType('itemList', itemList, 'Array')
  itemList.forEach((item, index) => expectType(`itemList[${index}]`, item, 'String'))
  if (itemList.length === 0) throw new Error('parameter error: itemList should have at least 1 item')
  if (itemList.length > MOST_ITEMS) throw new Error(`parameter error: itemList should not be large than ${MOST_ITEMS}`)

  const layer = createBox('layer dim')
  const choice = new Promise<object>((resolve, reject) => {
    const cancel = (): void => reject(new Error('cancel'))
    const items = itemList.map((item, tapIndex) => button(item, itemColor, () => resolve({ tapIndex })))
    const heading = alertText && create('p', {}, alertText)
    const buttons = [...items, button('取消', '#000000', cancel)]
    layer.append(create('div', { className: 'sheet', role: 'dialog' }, heading, ...buttons))
    layer.onclick = (event) => {
      if (event.target === layer) cancel()
    }
    show(screen, layer)
  })
  return choice.finally(() => layer.remove())
}
