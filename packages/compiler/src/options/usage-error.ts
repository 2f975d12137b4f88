/** A wrong call, as opposed to a fault in the sources, which is a diagnostic. */
export class UsageError extends Error {
  override readonly name = 'UsageError'
}

export function checkChoice<Choice extends string>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice
  throw new UsageError(`\`${name}\` must be one of ${choices.join(', ')}, not ${JSON.stringify(value)}.`)
}
