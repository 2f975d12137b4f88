export const TARGETS = ['gwx', 'glass-easel', 'weapp'] as const
export const DIALECTS = ['classic', 'glass-easel'] as const
export const RPX_MODES = ['runtime', 'vw', 'rem', 'px'] as const

/** What a build gives. */
export type Target = (typeof TARGETS)[number]
