/** When rpx is resolved: on the device, or while building, to one of three units. */
export type RpxMode = 'runtime' | FixedUnit
type FixedUnit = 'vw' | 'rem' | 'px'

/** The width of the screen, which is 750rpx, in each unit. */
const SCREEN_WIDTH: Record<FixedUnit, number> = { vw: 100, rem: 20, px: 375 }

export function convertRpx(amount: number, unit: FixedUnit): string {
  return `${Number(((amount * SCREEN_WIDTH[unit]) / 750).toFixed(6))}${unit}`
}

/** Plain CSS has no run time, so there `vw` stands in for it. */
export function fixedUnitOf(mode: RpxMode | undefined): FixedUnit {
  return mode === undefined || mode === 'runtime' ? 'vw' : mode
}
