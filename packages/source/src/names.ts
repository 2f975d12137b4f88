/** Whether JavaScript of any version can read it as a name. Reserved words pass too. */
export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name)
}
