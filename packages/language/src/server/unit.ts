// What the script of a page or a component offers to templates.
import { addFieldAt, fieldOf, HOLE, objectOf, spreadInto, textsOf, type ObjectType } from '@minac/ir/types'
import { Definition, Evaluator, findUpdates, kindsOf, Modules, readAnnotation, typeOfProperty } from '@minac/scripts'
import type { Place } from '@minac/source'
import { CompletionItemKind as Kind } from 'vscode-languageserver'
import type { Entity } from './language'
import { entitiesOf } from './types'
import type { ProjectView } from './workspace/project-view'

export interface Unit {
  /** With the properties. */
  data: ObjectType
  properties: Entity[]
  handlers: Entity[]
  /** What it passes to `triggerEvent`. */
  events: Entity[]
  externalClasses: Entity[]
  seesAppStyles: boolean
}

/** WeChat calls these itself. */
const LIFETIMES =
  /^(on(Load|Show|Ready|Hide|Unload|PullDownRefresh|ReachBottom|PageScroll|Resize|ShareAppMessage|ShareTimeline|AddToFavorites|TabItemTap|SaveExitState|RouteDone)|created|attached|ready|moved|detached)$/

/** What is unknown may be `debounce(function () {…})`. */
function isHandler({ name, type }: Entity): boolean {
  return !LIFETIMES.test(name) && type!().some(({ kind }) => kind === 'function' || kind === 'unknown')
}

function placed(names: Map<string, Place | undefined>, kind: Entity['kind']): Entity[] {
  return [...names].flatMap(([name, place]) => (name.includes(HOLE) ? [] : { name, kind, place }))
}

/** `base` is the path of the page or component, with no extension. */
export function readUnit(view: ProjectView, base: string): Unit {
  const modules = new Modules({
    open: (path) => view.script(path),
    resolve: (from, request) => view.resolver.ownModule(from, request),
  })
  const evaluator = new Evaluator(modules, readAnnotation)
  const definition = new Definition(modules.at(`${base}.js`), evaluator)
  const updates = findUpdates(definition.code, evaluator)
  const data = objectOf([])
  for (const [name, property] of definition.properties.fields)
    addFieldAt(data, name, property.place, () => typeOfProperty(property()))

  const config = view.json(`${base}.json`)
  const options = ['styleIsolation', 'addGlobalClass'].flatMap((key) => [
    String(config.get(key).value),
    ...textsOf(fieldOf([definition.options], key)),
  ])
  return {
    data: spreadInto(data, [definition.data, updates.data]),
    properties: entitiesOf(definition.properties, Kind.Property).map(({ type, ...property }) => ({
      ...property,
      detail: kindsOf(type!()).join(' | '),
    })),
    handlers: entitiesOf(definition.methods, Kind.Method).filter(isHandler),
    events: placed(updates.events, Kind.Event),
    externalClasses: placed(definition.externalClasses, Kind.Property),
    seesAppStyles: config.get('component').value !== true || options.some((text) => /^true$|shared$/.test(text)),
  }
}
