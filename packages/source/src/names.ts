const IDENTIFIER = /^[A-Za-z_$][\w$]*$/

/** Whether JavaScript of any version can read it as a name. Reserved words pass too. */
export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name)
}
