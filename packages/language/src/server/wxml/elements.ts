// The tags that a template can use, and the attributes of each.
import { kebabCase } from '@minac/ir'
import {
  BUILT_IN_TAGS,
  builtInComponent,
  COMMON_ATTRIBUTES,
  COMMON_EVENTS,
  type BuiltInAttribute,
} from '@minac/platform'
import { autoImportOf } from '@minac/project'
import { CompletionItemKind as Kind } from 'vscode-languageserver'
import { named, type Entity, type OpenFile } from '../language'
import { unitEntity } from '../paths'
import { readUnit } from '../unit'
import { autoImportedIn } from './component-search'
import { ownersOf } from './links'

export interface AttributeEntity extends Entity {
  values?: string[]
}

/** The elements of the language itself, each with its attributes. */
const STRUCTURE = new Map([
  ['block', { summary: 'Groups elements, and renders nothing itself.', attributes: [] }],
  [
    'template',
    { summary: 'Defines a template with `name`, or renders one with `is`.', attributes: ['name', 'is', 'data'] },
  ],
  ['import', { summary: 'Makes the templates of another file usable here.', attributes: ['src'] }],
  ['include', { summary: 'Renders another file here, without its templates.', attributes: ['src'] }],
  ['wxs', { summary: 'A WXS module, written here or in the file that `src` names.', attributes: ['module', 'src'] }],
])

const DIRECTIVES: Entity[] = [
  ['wx:if', 'Renders the element if the condition holds.', '="{{$1}}"'],
  ['wx:elif', 'Renders the element if no earlier branch did, and the condition holds.', '="{{$1}}"'],
  ['wx:else', 'Renders the element if no earlier branch did.', ''],
  ['wx:for', 'Renders the element once for each item.', '="{{$1}}"'],
  ['wx:key', 'The field that tells the items apart, or `*this`.', '="$1"'],
  ['wx:for-item', 'The name of the item. Default: `item`.', '="$1"'],
  ['wx:for-index', 'The name of the index. Default: `index`.', '="$1"'],
].map(([name, documentation, value]) => ({ name: name!, kind: Kind.Keyword, documentation, snippet: name! + value! }))

export const LISTENER = /^(?:capture-bind|capture-catch|mut-bind|bind|catch):?/

/** Each declared tag, with its request and the file that makes it. */
function declarationsOf(file: OpenFile): { tag: string; from: string; request?: string }[] {
  const { view } = file
  const configs = [...ownersOf(file).map((base) => view.json(`${base}.json`)), view.project.config]
  return configs.flatMap((config) => {
    const from = config.source.path
    return [
      ...config.get('usingComponents').members.map(([tag, node]) => ({ tag, from, request: node.text })),
      ...config
        .get('componentGenerics')
        .members.map(([tag, node]) => ({ tag, from, request: node.get('default').text })),
    ]
  })
}

/** The path of a custom component, with no extension. */
function componentOf(file: OpenFile, tag: string): string | undefined {
  const { from, request } = declarationsOf(file).find((each) => each.tag === tag) ?? {}
  const { project, resolver } = file.view
  if (from === undefined) return autoImportOf(project, resolver, file.source.path, tag)?.target
  return request ? resolver.component(from, request) : undefined
}

export function declaredTagsOf(file: OpenFile): Entity[] {
  return [...declarationsOf(file), ...autoImportedIn(file)].map(({ tag, request }) => ({
    name: tag,
    kind: Kind.Class,
    detail: request,
  }))
}

export function tagsOf(file: OpenFile): Entity[] {
  const known = [...Array.from(BUILT_IN_TAGS, (tag) => [tag, builtInComponent(tag)!] as const), ...STRUCTURE]
  return [
    ...declaredTagsOf(file),
    ...known.map(([name, { summary }]) => ({ name, kind: Kind.Struct, documentation: summary })),
  ]
}

export function describeTag(file: OpenFile, tag: string): Entity | undefined {
  const entity = tagsOf(file).find(({ name }) => name === tag)
  const base = componentOf(file, tag)
  if (!entity || base === undefined) return entity
  const properties = readUnit(file.view, base).properties.map(({ name }) => `\`${name}\``)
  const documentation = properties.length > 0 ? `Properties: ${properties.join(', ')}.` : undefined
  return { ...entity, documentation, place: unitEntity(file, base)?.place }
}

function builtIn(attributes: ReadonlyMap<string, BuiltInAttribute>): AttributeEntity[] {
  return [...attributes].map(([name, { types, values }]) => ({
    name,
    kind: Kind.Property,
    detail: (values?.map((value) => `"${value}"`) ?? types).join(' | '),
    values: types.includes('boolean') ? ['{{true}}', '{{false}}'] : values,
  }))
}

function ownAttributesOf(file: OpenFile, tag: string): { attributes: AttributeEntity[]; events: Entity[] } {
  const base = componentOf(file, tag)
  if (base === undefined) {
    const { attributes = new Map<string, BuiltInAttribute>(), events = [] } = builtInComponent(tag) ?? {}
    return { attributes: builtIn(attributes), events: named(events, Kind.Event, `event of <${tag}>`) }
  }
  const { properties, externalClasses, events } = readUnit(file.view, base)
  const generics = file.view.json(`${base}.json`).get('componentGenerics').members
  const attributes = [
    ...properties.map((property) => ({
      ...property,
      name: kebabCase(property.name),
      values: property.detail === 'boolean' ? ['{{true}}', '{{false}}'] : undefined,
    })),
    ...externalClasses.map((entity) => ({ ...entity, detail: 'external class' })),
    ...generics.map(([name]) => ({ name: `generic:${name}`, kind: Kind.Property })),
  ]
  return { attributes, events }
}

/** `written` is what has been typed of the name. Events are spelt with its prefix, if it has one. */
export function attributesOf(file: OpenFile, tag: string, written: string): AttributeEntity[] {
  const structure = STRUCTURE.get(tag)
  if (structure)
    return [
      ...named(structure.attributes, Kind.Property),
      ...(/^(block|template|include)$/.test(tag) ? DIRECTIVES : []),
    ]
  const { attributes, events } = ownAttributesOf(file, tag)
  if (written.startsWith('model:')) return attributes.map((each) => ({ ...each, name: `model:${each.name}` }))
  const typed = LISTENER.exec(written)?.[0]
  const prefixes = typed === undefined ? ['bind:', 'catch:'] : new Set([typed, typed.replace(/:?$/, ':')])
  const listeners = [...prefixes].flatMap((prefix) =>
    [...events, ...named(COMMON_EVENTS, Kind.Event, 'event')].map((event) => ({ ...event, name: prefix + event.name })),
  )
  const common = builtIn(COMMON_ATTRIBUTES).filter(({ name }) => !name.startsWith('aria-') || written.startsWith('ar'))
  return [...attributes, ...DIRECTIVES, ...common, ...listeners]
}
