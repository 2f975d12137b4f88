import { Control } from '../control'
import { formAround } from './form'

/** The open types that answer with an event, which has the type's name in lower case. */
const ANSWERED = new Set([
  'agreePrivacyAuthorization',
  'chooseAvatar',
  'getPhoneNumber',
  'getRealtimePhoneNumber',
  'getUserInfo',
  'openSetting',
])

export class Button extends Control {
  override created(): void {
    this.element.role = 'button'
    this.enableHover({ className: 'button-hover', startTime: 20, stayTime: 70 })
    this.on('tap', (event) => void (this.flag('disabled') && event.stopPropagation()), true)
    this.on('tap', () => this.#act())
  }

  override activate(): void {
    if (!this.flag('disabled')) this.emit('tap')
  }

  #act(): void {
    const formType = this.text('formType')
    if (formType === 'submit') formAround(this.node)?.submit(this)
    if (formType === 'reset') formAround(this.node)?.reset(this)
    if (this.flag('openType')) void this.#open(this.text('openType'))
  }

  /** These need WeChat itself, so only the user's mock of the same name can make one succeed. */
  async #open(type: string): Promise<void> {
    const mock = this.context.mocks[type]
    let detail: object
    try {
      if (!mock) {
        this.context.noteMissing(`<button open-type="${type}">`)
        throw new Error('not imitated by minac dev')
      }
      detail = { errMsg: `${type}:ok`, ...((await mock({})) as object) }
    } catch (error) {
      detail = { errMsg: `${type}:fail ${error instanceof Error ? error.message : error}` }
    }
    if (ANSWERED.has(type)) this.emit(type.toLowerCase(), detail)
  }
}
