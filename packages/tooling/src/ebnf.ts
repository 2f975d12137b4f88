// Prints a Chevrotain grammar in the EBNF notation of the W3C.
import type { ISerializedGast } from 'chevrotain'

interface Production extends ISerializedGast {
  name?: string
  label?: string
  definition?: Production[]
  separator?: Production
}

function sequence(parts: Production[] = []): string {
  return parts.map(term).join(' ')
}

function grouped(parts: Production[] = []): string {
  const [only] = parts
  const isAtom = parts.length === 1 && /Terminal|Alternation/.test(only!.type)
  return isAtom ? term(only!) : `( ${sequence(parts)} )`
}

function term({ type, name, label, definition, separator }: Production): string {
  switch (type) {
    case 'Terminal':
    case 'NonTerminal':
      return label ?? name!
    case 'Option':
      return `${grouped(definition)}?`
    case 'Repetition':
      return `${grouped(definition)}*`
    case 'RepetitionMandatoryWithSeparator':
      return `${sequence(definition)} ( ${term(separator!)} ${sequence(definition)} )*`
    case 'Alternation':
      return `( ${definition!.map((alternative) => sequence(alternative.definition)).join(' | ')} )`
    default:
      throw new Error(`No EBNF is known for ${type}.`)
  }
}

export function printEbnf(rules: Production[]): string {
  const width = Math.max(...rules.map((rule) => rule.name!.length))
  const printRule = ({ name, definition = [] }: Production): string => {
    const [only] = definition
    const choices = definition.length === 1 && only!.type === 'Alternation' ? only!.definition! : [{ definition }]
    const body = choices.map((choice) => sequence(choice.definition)).join(`\n${' '.repeat(width)}   | `)
    return `${name!.padEnd(width)} ::= ${body}\n`
  }
  return rules.map(printRule).join('')
}
