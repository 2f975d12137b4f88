export const REAL_SOURCES: Record<'vant' | 'tdesign' | 'weui' | 'wux', string>
