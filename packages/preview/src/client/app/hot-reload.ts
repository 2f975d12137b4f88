// Showing edited views in the open pages. Only the components whose template changed are rendered again.
import type { CodeSpace, glassEasel } from 'glass-easel-miniprogram-adapter'
import type { Code } from './code'
import type { Contents, ViewFile } from './packages'
import { fromRoot } from './project'
import type { Router } from './router'
import type { Stage } from './stage'

type Component = glassEasel.GeneralComponent

/** The code of a template, and of all that it imports, includes and requires. */
function fingerprintOf({ views }: Contents, path: string): string {
  const files = new Set<ViewFile | undefined>([views[`${path}.wxml`]])
  for (const file of files) for (const link of file?.links() ?? []) files.add(link)
  return JSON.stringify([...files], (_key, value: unknown) => (typeof value === 'function' ? String(value) : value))
}

/** The components that the template of `owner` has made, in order. */
function childrenOf(owner: Component): Component[] {
  const below = (node: glassEasel.Element): Component[] =>
    node.childNodes.flatMap((child) => {
      const element = child.asElement()
      return element ? [element.asGeneralComponent() ?? [], below(element)].flat() : []
    })
  const root = owner.getShadowRoot()
  return root ? below(root) : []
}

function isEqual(a: unknown, b: unknown): boolean {
  try {
    return JSON.stringify(a) === JSON.stringify(b)
  } catch {
    // A cycle.
    return a === b
  }
}

/** If the edit changed a property, the old data may have been worked out from the old value, and is let go. */
function carryData(from: Component, to: Component): void {
  const properties = to.getRootBehavior().listProperties()
  if (!properties.every((name) => isEqual(from.data[name], to.data[name]))) return
  const changed = Object.entries(from.data).filter(([name, value]) => !isEqual(value, to.data[name]))
  if (changed.length > 0) to.setData(Object.fromEntries(changed))
}

/** Gives each new component the data of the old one of its kind, id and rank. */
function carryOver(old: Component[], owner: Component, units: Contents['units']): void {
  const left = new Set(old)
  for (const child of childrenOf(owner).filter(({ is }) => units.has(is))) {
    const match = [...left].find(({ is, id }) => is === child.is && id === child.id)
    if (!match) continue
    left.delete(match)
    carryData(match, child)
    carryOver(childrenOf(match), child, units)
  }
}

/** The `change:` observers of a new template wait for `created`, which will not come again. */
function renderAgain(component: Component): void {
  const observers: (() => void)[] = []
  const listeners: Partial<Component> = component
  listeners.addLifetimeListener = (_name, observer) => void observers.push(observer as () => void)
  try {
    component.applyTemplateUpdates()
  } finally {
    delete listeners.addLifetimeListener
  }
  for (const observer of observers) observer()
}

function update(component: Component, isChanged: (path: string) => boolean, units: Contents['units']): void {
  const children = childrenOf(component)
  if (!isChanged(component.is)) return children.forEach((child) => update(child, isChanged, units))
  renderAgain(component)
  carryOver(children, component, units)
}

/** A unit's JSON lists the global components that its template uses, so an edit to the template can add one. */
function addGlobalComponents(code: Code, old: Contents, codeSpace: CodeSpace): void {
  const space = codeSpace.getComponentSpace()
  for (const [path, { config }] of code.contents.units) {
    const known = old.units.get(path)?.config.usingComponents ?? {}
    for (const [tag, request] of Object.entries(config.usingComponents ?? {})) {
      if (tag in known) continue
      code.start([fromRoot(request)])
      const definition = space.getComponentByUrlWithoutDefault(request, '')
      if (definition) space.setGlobalUsingComponent(tag, definition)
      else location.reload()
    }
  }
}

export async function updateViews(code: Code, codeSpace: CodeSpace, router: Router, stage: Stage): Promise<void> {
  const fresh = await code.fetchAgain()
  const old = code.contents
  // A package has arrived meanwhile, perhaps from the build before.
  if (fresh.units.size !== old.units.size) return location.reload()
  const changes = new Map<string, boolean>()
  const isChanged = (path: string): boolean => {
    if (!changes.has(path)) changes.set(path, fingerprintOf(old, path) !== fingerprintOf(fresh, path))
    return changes.get(path)!
  }
  code.contents = fresh
  addGlobalComponents(code, old, codeSpace)
  stage.updateStyles()
  for (const { roots, scroller } of router.openPages) {
    const { scrollTop } = scroller.element
    for (const root of roots) update(root.getComponent(), isChanged, fresh.units)
    scroller.element.scrollTop = scrollTop
  }
}
