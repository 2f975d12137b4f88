import type { Reference } from '@minac/ir'
import type { Span } from '@minac/source'
import { Writer } from '../writer'

/** Where a reference's path stands in the printed text. */
export interface Hole extends Span {
  reference: Reference
}

/** A quote that `text` does not hold. Text that holds both has had escapes, and is printed as it was written. */
export function quoteFor(text: string, preferred: '"' | "'" = '"'): '"' | "'" {
  return !text.includes(preferred) ? preferred : preferred === '"' ? "'" : '"'
}

/** Digits and a point only: WeChat's compilers know no exponent. */
export function plainNumber(value: number): string {
  if (!Number.isFinite(value)) return `1${'0'.repeat(309)}`
  const [mantissa = '', exponent] = String(value).split('e')
  if (exponent === undefined) return mantissa
  const sign = value < 0 ? '-' : ''
  const digits = mantissa.replace(/[-.]/g, '')
  const power = Number(exponent)
  return sign + (power > 0 ? digits.padEnd(power + 1, '0') : `0.${'0'.repeat(-power - 1)}${digits}`)
}

/** Prints WXML, WXSS or WXS. It notes where each path stands, so that a file can be moved without being printed again. */
export class SourceWriter extends Writer {
  readonly holes: Hole[] = []

  quoted(text: string): this {
    const quote = quoteFor(text)
    return this.write(quote + text + quote)
  }

  path(reference: Reference): this {
    const start = this.length
    this.quoted(reference.request)
    this.holes.push({ reference, start, end: this.length })
    return this
  }
}
