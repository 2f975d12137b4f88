// WeChat's built-in components, for glass-easel's DOM back end.
import { BUILT_IN_TAGS } from '@minac/platform'
import { glassEasel, type CodeSpace } from 'glass-easel-miniprogram-adapter'
import type { PreviewContext } from '../context'
import { create } from '../dom'
import { addBuiltInBehaviors } from './behaviors'
import { MovableArea, MovableView } from './containers/movable-view'
import { ScrollView } from './containers/scroll-view'
import { Swiper } from './containers/swiper'
import { Icon } from './content/icon'
import { Progress } from './content/progress'
import { RichText } from './content/rich-text'
import { Text } from './content/text'
import { Control } from './control'
import { Button } from './forms/button'
import { Checkbox, CheckboxGroup, Radio, RadioGroup, Switch } from './forms/choices'
import { Form } from './forms/form'
import { Label } from './forms/label'
import { Picker } from './forms/picker'
import { PickerView, PickerViewColumn } from './forms/picker-view'
import { Slider } from './forms/slider'
import { Input, Textarea } from './forms/text-fields'
import { Canvas } from './media/canvas'
import { Image } from './media/image'
import { Video } from './media/video'
import { Navigator } from './navigator'
import { Placeholder } from './placeholder'
import buttonStyles from './styles/button.css'
import fieldStyles from './styles/fields.css'
import pickerStyles from './styles/pickers.css'
import viewStyles from './styles/views.css'
import { domNameOf, isHtmlTag } from './tags'

export { componentApis } from './media/apis'
export { controlOf } from './control'

const COMPONENTS = new Map<string, typeof Control>([
  ['button', Button],
  ['canvas', Canvas],
  ['checkbox', Checkbox],
  ['checkbox-group', CheckboxGroup],
  ['cover-image', Image],
  ['cover-view', Control],
  ['form', Form],
  ['icon', Icon],
  ['image', Image],
  ['input', Input],
  ['label', Label],
  ['movable-area', MovableArea],
  ['movable-view', MovableView],
  ['navigator', Navigator],
  ['picker', Picker],
  ['picker-view', PickerView],
  ['picker-view-column', PickerViewColumn],
  ['progress', Progress],
  ['radio', Radio],
  ['radio-group', RadioGroup],
  ['rich-text', RichText],
  ['scroll-view', ScrollView],
  ['slider', Slider],
  ['swiper', Swiper],
  ['swiper-item', Control],
  ['switch', Switch],
  ['text', Text],
  ['textarea', Textarea],
  ['video', Video],
  ['view', Control],
])

/** Any rule of the app beats a rule in a layer. `hidden` is outside it: as in WeChat, it beats one class. */
const STYLES = `@layer built-in {${viewStyles}${buttonStyles}${fieldStyles}${pickerStyles}}
[hidden]:not(html) { display: none }`

export function isImitatedTag(tag: string): boolean {
  return COMPONENTS.has(tag)
}

function componentFor(tag: string): typeof Control {
  // WeChat shows the content of an HTML tag such as <div>, and gives it no behaviour.
  return COMPONENTS.get(tag) ?? (isHtmlTag(tag) && !BUILT_IN_TAGS.has(tag) ? Control : Placeholder)
}

export function registerBuiltIns(
  codeSpace: CodeSpace,
  backend: glassEasel.CurrentWindowBackendContext,
  context: PreviewContext,
): void {
  if (context.config.style === 'v2') context.screen.setAttribute('minac-style', 'v2')
  document.head.prepend(create('style', { textContent: STYLES }))
  addBuiltInBehaviors(codeSpace)

  const nodes = backend.document
  backend.document = {
    createElement: (tag) => nodes.createElement(domNameOf(tag)),
    createTextNode: (text) => nodes.createTextNode(text),
    createDocumentFragment: () => nodes.createDocumentFragment(),
  }
  const associate = backend.associateValue.bind(backend)
  backend.associateValue = (element, node) => {
    associate(element, node)
    if (glassEasel.NativeNode.isNativeNode(node)) new (componentFor(node.is))(node, context).created?.()
  }
}
