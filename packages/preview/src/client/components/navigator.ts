import { Control } from './control'

const CALLS = new Map([
  ['navigate', 'navigateTo'],
  ['redirect', 'redirectTo'],
  ['switchTab', 'switchTab'],
  ['reLaunch', 'reLaunch'],
  ['navigateBack', 'navigateBack'],
])

export class Navigator extends Control {
  override created(): void {
    this.element.role = 'link'
    this.enableHover({ className: 'navigator-hover', startTime: 50, stayTime: 600 })
    this.on('tap', () => this.#go())
  }

  #go(): void {
    const call = CALLS.get(this.text('openType') || (this.flag('redirect') ? 'redirect' : 'navigate'))
    if (!call || this.text('target') === 'miniProgram') {
      this.context.noteMissing('A <navigator> that leaves the mini program')
      const detail = { errMsg: 'navigateToMiniProgram:fail not imitated by minac dev' }
      this.emit('fail', detail)
      this.emit('complete', detail)
    } else if (call === 'navigateBack' || this.text('url')) {
      const fail = ({ errMsg }: { errMsg: string }): void => this.context.log(`<navigator>: ${errMsg}`)
      this.context.wx()[call]!({ url: this.text('url'), delta: this.number('delta', 1), fail })
    }
  }
}
