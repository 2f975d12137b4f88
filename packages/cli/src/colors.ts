import picocolors from 'picocolors'

export type Colors = ReturnType<typeof picocolors.createColors>

export const SEVERITY_COLORS = { error: 'red', warning: 'yellow' } as const

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  const wanted = FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY === true && TERM !== 'dumb'
  return picocolors.createColors(!NO_COLOR && wanted)
}
