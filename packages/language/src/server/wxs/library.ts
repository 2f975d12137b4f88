// The globals and built-in members of WXS, read from the runtime that implements them.
import type { Type } from '@minac/ir/types'
import { ARRAY_MEMBERS, CONSOLE, DATE, MATH, NUMBER, OTHER_MEMBERS } from '@minac/runtime/helpers'
import { SCRIPT_JSON, STRING_MEMBERS } from '@minac/runtime/helpers'
import { CompletionItemKind as Kind } from 'vscode-languageserver'
import { named, type Entity } from '../language'
import { describeType } from '../types'

function membersIn(table: object): Entity[] {
  return Object.entries(table).map(([key, value]) => ({
    name: key.replace(/^nv_/, ''),
    kind: typeof value === 'function' ? Kind.Method : Kind.Constant,
  }))
}

const OBJECTS = { Math: MATH, Number: NUMBER, Date: DATE, JSON: SCRIPT_JSON, console: CONSOLE }
const FUNCTIONS =
  'require getDate getRegExp parseInt parseFloat isNaN isFinite decodeURI decodeURIComponent encodeURI encodeURIComponent'

export const MEMBERS_OF_GLOBALS = new Map<string, Entity[]>([
  ['module', named(['exports'], Kind.Field)],
  ...Object.entries(OBJECTS).map(([name, table]): [string, Entity[]] => [name, membersIn(table)]),
])

export const GLOBALS: Entity[] = [
  ...named(MEMBERS_OF_GLOBALS.keys(), Kind.Module, 'built into WXS'),
  ...named(FUNCTIONS.split(' '), Kind.Function, 'built into WXS'),
]

const MEMBERS = new Map<string | undefined, object>(
  Object.entries({ ...OTHER_MEMBERS, string: STRING_MEMBERS, array: ARRAY_MEMBERS }),
)

export function builtInMembersOf(owner: Type): Entity[] {
  const type = describeType(owner)
  const length = type === 'string' || type === 'array' ? named(['length'], Kind.Field, 'number') : []
  return type === 'object' ? [] : [...length, ...membersIn(MEMBERS.get(type) ?? {})]
}
