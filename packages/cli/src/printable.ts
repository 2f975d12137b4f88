// Names and source text come from the project. They must stay text, and never act on a terminal or a CI log.

/** Control characters, Unicode's own line breaks, and the marks that reorder text. */
const ACTIVE_CHARACTER = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu

/** Text for one line. Tabs become spaces, and other control characters a visible mark, so that widths are known. */
export function printable(text: string): string {
  return text.replaceAll('\t', '    ').replace(ACTIVE_CHARACTER, '�')
}

/** The same for text whose line breaks are meant. */
export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n')
}

/** CI services obey `::name::` at the start of a line, even after spaces, and `##[name]` or `##vso[name]` anywhere. */
function withoutLogCommands(text: string): string {
  return text.replace(/^([^\S\n]*)::/gm, '$1\\::').replace(/(##(?:vso)?)\[/g, '$1\\[')
}

function escapeInJson(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** JSON of the same value. `JSON.stringify` has escaped the line breaks in strings, but not all that is active. */
export function printableJson(json: string): string {
  return json
    .replace(ACTIVE_CHARACTER, (character) => (character === '\n' ? character : escapeInJson(character)))
    .replace(/#(?=#(?:vso)?\[)/g, escapeInJson)
}

/** Writes text for people. Each name in it must have been through `printable`. */
export function print(stream: NodeJS.WriteStream, text: string): void {
  stream.write(withoutLogCommands(text))
}

/** Writes a message to standard error, as one line whatever it quotes. */
export function printErrorLine(message: string): void {
  print(process.stderr, `${printable(message)}\n`)
}
