// Names and fields between `{{` and `}}`.
import { loneBindingOf, type Expression } from '@minac/ir'
import { SourceFile } from '@minac/source'
import { CompletionItemKind as Kind } from 'vscode-languageserver'
import { named, type Entity, type OpenFile, type Site } from '../language'
import { wordAt } from '../positions'
import { fieldsOf } from '../types'
import { namesAt, typeOf } from './scope'
import { documentOf } from './tree'

const LETTER = /[\w$\u0080-\uffff]/

/** The operand at the end of `code`: `list[i].user`, of `on && list[i].user`. */
function lastOperand(code: string): Expression | undefined {
  let start = code.length
  for (let depth = 0; start > 0; start--) {
    const character = code[start - 1]!
    if (')]'.includes(character)) depth++
    else if ('(['.includes(character) && depth > 0) depth--
    else if (depth === 0 && character !== '.' && !LETTER.test(character)) break
  }
  const operand = code.slice(start).replace(/^\.+/, '')
  const [node] = documentOf(new SourceFile('', `{{${operand}}}`)).children
  return node?.kind === 'text' ? loneBindingOf(node.value) : undefined
}

/** The binding's code starts at `start`. Undefined inside a string. */
export function bindingSite(file: OpenFile, start: number, offset: number): Site | undefined {
  const { text } = file.source
  const span = wordAt(text, offset, LETTER)
  const code = text.slice(start, span.start)
  if (/["']/.test(code.replace(/"[^"]*"|'[^']*'/g, ''))) return undefined
  const candidates = (): Entity[] => {
    const names = namesAt(file, start)
    if (!code.endsWith('.') || code.endsWith('...')) return names
    const operand = lastOperand(code.replaceAll('?.', '.').slice(0, -1))
    if (!operand) return []
    const type = typeOf(operand, names)
    const hasLength = type.some(({ kind }) => kind === 'array' || kind === 'string')
    return [...fieldsOf(type), ...(hasLength ? named(['length'], Kind.Field, 'number') : [])]
  }
  return { span, candidates }
}
