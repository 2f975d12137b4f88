// A small notation for grammars whose rules are fast-check arbitraries of source text.
import fc from 'fast-check'

const lift = (part) => (typeof part === 'string' ? fc.constant(part) : part)

/** A template literal whose holes are arbitraries. It is read raw, so a backslash stays a backslash. */
export function text(literals, ...holes) {
  return fc.tuple(...holes.map(lift)).map((values) => String.raw(literals, ...values))
}

/** The parts that are not empty, one to a line. */
export function lines(...parts) {
  return fc.tuple(...parts.map(lift)).map((values) => values.filter(Boolean).join('\n'))
}

/** One of the words, which white space separates. Read raw, like `text`. */
export function words(literals) {
  return fc.constantFrom(...literals.raw[0].trim().split(/\s+/))
}

const weighted = (choice) =>
  Array.isArray(choice) ? { weight: choice[0], arbitrary: lift(choice[1]) } : { weight: 1, arbitrary: lift(choice) }

/** One of the choices: text, an arbitrary, or `[weight, either]`. A failure shrinks toward the first. */
export function either(...choices) {
  return fc.oneof({ withCrossShrink: true }, ...choices.map(weighted))
}

export function optional(part) {
  return either('', part)
}

export function repeat(part, minLength, maxLength, separator = '') {
  return fc.array(lift(part), { minLength, maxLength, size: 'max' }).map((parts) => parts.join(separator))
}

/** Applies `grow` to the rules `depth` times, so nesting is bounded by construction. */
export function nested(depth, leaves, grow) {
  return depth === 0 ? leaves : grow(nested(depth - 1, leaves, grow), depth)
}
