// What `this` has in every page and component, beyond what the adapter gives it.
import { component, type CodeSpace, type glassEasel } from 'glass-easel-miniprogram-adapter'
import type { Instance } from '../nodes'
import { animate, clearAnimation } from './keyframes'

/** What an instance knows of the page that it is in. */
interface Page {
  id: number
  route: string
  customTabBar: Instance | undefined
  channel: object
  adopt(instance: Instance): void
}

const pages = new WeakMap<glassEasel.Element, Page>()
let pageBeingCreated: Page | undefined
let instanceCount = 0

/** Every component that `create` makes belongs to `page`, and so does all that those make later. */
export function createIn<Result>(page: Page, create: () => Result): Result {
  pageBeingCreated = page
  try {
    return create()
  } finally {
    pageBeingCreated = undefined
  }
}

function setUp(instance: Instance, codeSpace: CodeSpace): void {
  const element = instance._$
  const owner = element.ownerShadowRoot?.getHostNode()
  const page = (owner && pages.get(owner)) ?? pageBeingCreated
  if (page) pages.set(element, page)
  if (page && element.is === page.route && !owner) page.adopt(instance)
  // Scripts put instances into data and into JSON, which must not take in the whole tree.
  Object.defineProperty(instance, '_$', { enumerable: false })
  Object.assign(instance, { __wxWebviewId__: page?.id, __wxExparserNodeId__: String(++instanceCount) })
  // The adapter gives ids a random prefix, which `#id` in a style sheet or a test would not match.
  Object.defineProperty(element, '_$idPrefix', { value: '' })
  // `:host` matches this. glass-easel leaves it out where styles are shared.
  const scopeName = codeSpace.getStyleScopeName(element.is)
  if (scopeName) element.getBackendElement()?.setAttribute('wx-host', scopeName)
}

const unready = new Set<glassEasel.GeneralComponent>()

/** glass-easel leaves `ready` to its host. It comes before the answer to any query made since `attached`. */
function announceReady(): void {
  for (const element of [...unready]) {
    if (unready.delete(element)) element.triggerLifetime('ready', [])
  }
}

function addMethods(): void {
  const methods: Record<string, unknown> & ThisType<Instance> = {
    renderer: 'webview',
    getPageId() {
      return `pageId:${pages.get(this._$)?.id}`
    },
    getTabBar(callback?: (tabBar: Instance | undefined) => void) {
      const tabBar = pages.get(this._$)?.customTabBar
      callback?.(tabBar)
      return tabBar
    },
    getOpenerEventChannel() {
      return pages.get(this._$)?.channel
    },
    animate,
    clearAnimation,
  }
  Object.assign(component.ComponentCaller.prototype, methods)
}

/** Applies to the components that are defined from now on. */
export function extendInstances(codeSpace: CodeSpace): void {
  const space = codeSpace.getComponentSpace()
  const survivesCycles = 'simple-recursion' as glassEasel.DeepCopyKind
  space.updateComponentOptions({
    writeIdToDOM: true,
    // Else a property named `data` would hide the component's data.
    writeFieldsToNode: false,
    // A handler can be a function that a script has put on `this`.
    useMethodCallerListeners: true,
    dataDeepCopy: survivesCycles,
    propertyPassingDeepCopy: survivesCycles,
  })
  const behavior = space
    .define()
    .init(({ self, lifetime }) => {
      const instance = self as unknown as Instance
      setUp(instance, codeSpace)
      lifetime('attached', () => {
        if (unready.size === 0) setTimeout(announceReady)
        unready.add(instance._$)
      })
      lifetime('detached', () => unready.delete(instance._$))
    })
    .registerBehavior()
  codeSpace.setOverallBehavior(behavior.general())
  addMethods()
}
