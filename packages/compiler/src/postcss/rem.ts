import type { Plugin } from 'postcss'

const STRING_URL_OR_REM = /"[^"]*"|'[^']*'|url\([^)]*\)|(?<![\w.-])(-?\d*\.?\d+)rem\b/g

export function remToRpx(rpxPerRem: number): Plugin {
  const convert = (whole: string, amount?: string): string =>
    amount === undefined ? whole : `${Number((Number(amount) * rpxPerRem).toFixed(4))}rpx`
  return {
    postcssPlugin: 'minac-rem',
    OnceExit: (root) =>
      void root.walkDecls((node) => void (node.value = node.value.replace(STRING_URL_OR_REM, convert))),
  }
}
