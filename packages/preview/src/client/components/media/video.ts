import { Control, type Changes } from '../control'
import { addPart } from '../parts'
import { addressOf } from './address'

const MISSING_CALLS = `sendDanmu showStatusBar hideStatusBar exitPictureInPicture requestBackgroundPlayback
  exitBackgroundPlayback startCasting switchCasting reconnectCasting exitCasting`.split(/\s+/)

/** The browser's player, with the browser's controls. The children lie over it. */
export class Video extends Control {
  readonly player = addPart(this.element, 'wx-video-player', 'video')

  override created(): void {
    const { player } = this
    this.holdChildrenIn(addPart(this.element, 'wx-video-slot'))
    player.playsInline = true
    const forward = (type: string, detail = (): object => ({}), name = type): void =>
      player.addEventListener(type, () => this.emit(name, detail()))
    for (const type of ['play', 'pause', 'ended', 'waiting']) forward(type)
    forward('timeupdate', () => ({ currentTime: player.currentTime, duration: player.duration }))
    forward('loadedmetadata', () => ({
      width: player.videoWidth,
      height: player.videoHeight,
      duration: player.duration,
    }))
    forward('progress', () => ({ buffered: this.#bufferedPercent() }))
    forward('seeked', () => ({ position: player.currentTime }), 'seekcomplete')
    forward('error', () => ({ errMsg: player.error?.message || 'MEDIA_ERR_SRC_NOT_SUPPORTED' }))
    this.element.addEventListener('fullscreenchange', () => {
      this.emit('fullscreenchange', { fullScreen: document.fullscreenElement !== null, direction: 'vertical' })
    })
  }

  protected override update(changes: Changes): void {
    const { player } = this
    player.controls = this.flag('controls', true)
    player.autoplay = this.flag('autoplay')
    player.loop = this.flag('loop')
    player.style.objectFit = this.text('objectFit', 'contain')
    if (changes.has('muted')) player.muted = this.flag('muted')
    if (changes.has('poster')) player.poster = (this.text('poster') && addressOf(this, this.text('poster'))) ?? ''
    if (changes.has('src')) this.#load(this.text('src'))
  }

  /** A video whose page is left or covered has no size. */
  override resized(): void {
    if (this.element.offsetWidth === 0 && this.flag('autoPauseIfNavigate', true)) this.player.pause()
  }

  override queriedContext(): object {
    return videoContextOf(() => this)
  }

  #load(source: string): void {
    const address = source && addressOf(this, source)
    if (address) {
      this.player.src = address
      this.player.currentTime = this.number('initialTime')
      return
    }
    this.player.removeAttribute('src')
    this.player.load()
    if (source) setTimeout(() => this.emit('error', { errMsg: 'MEDIA_ERR_NETWORK' }))
  }

  #bufferedPercent(): number {
    const { buffered, duration } = this.player
    return buffered.length > 0 ? (buffered.end(buffered.length - 1) / duration) * 100 : 0
  }
}

/** An app may ask for the context before the element is there, so each call looks for it. */
export function videoContextOf(find: () => Video | undefined): object {
  const call =
    <T>(action: (video: Video, argument: T) => unknown) =>
    (argument: T): void => {
      const video = find()
      // The browser may refuse to play, or to fill the screen. A file that fails has its own event.
      if (video) Promise.resolve(action(video, argument)).catch((error) => console.warn(String(error)))
    }
  const missing = MISSING_CALLS.map((name) => [
    name,
    call(({ context }) => context.noteMissing(`VideoContext.${name}`)),
  ])
  return {
    ...Object.fromEntries(missing),
    play: call(({ player }) => player.play()),
    pause: call(({ player }) => player.pause()),
    stop: call(({ player }) => {
      player.pause()
      player.currentTime = 0
    }),
    seek: call(({ player }, seconds: number) => (player.currentTime = Number(seconds) || 0)),
    playbackRate: call(({ player }, rate: number) => (player.playbackRate = Number(rate) || 1)),
    requestFullScreen: call(({ element }) => element.requestFullscreen()),
    exitFullScreen: call(() => document.fullscreenElement && document.exitFullscreen()),
  }
}
