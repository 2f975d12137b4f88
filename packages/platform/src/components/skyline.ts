import { unlisted, type Rows } from './row'

/** Only the Skyline renderer has these. */
export const SKYLINE: Rows = {
  'draggable-sheet': {
    summary: 'A panel that is dragged up from the bottom.',
    number: 'initial-child-size max-child-size min-child-size',
    boolean: 'snap',
    array: 'snap-sizes',
  },
  'grid-builder': {
    summary: 'A grid that makes only the cells in view.',
    number: 'child-count cross-axis-count cross-axis-gap main-axis-gap max-cross-axis-extent',
    array: 'list padding',
    choices: { type: ['aligned', 'masonry'] },
    events: 'itembuild itemdispose',
  },
  'grid-view': {
    summary: 'A grid or masonry layout, inside a `scroll-view`.',
    number: 'cross-axis-count cross-axis-gap main-axis-gap max-cross-axis-extent',
    array: 'padding',
    choices: { type: ['aligned', 'masonry'] },
  },
  'list-builder': {
    summary: 'A list that makes only the rows in view.',
    number: 'child-count child-height initial-child-count',
    array: 'list padding',
    choices: { type: ['dynamic', 'static'] },
    events: 'itembuild itemdispose',
  },
  'list-view': {
    summary: 'A list layout, inside a `scroll-view`.',
    array: 'padding',
  },
  'nested-scroll-body': {
    summary: 'The inner part of nested scrolling.',
    number: 'offset-top',
  },
  'nested-scroll-header': {
    summary: 'The outer part of nested scrolling.',
  },
  'open-container': {
    summary: 'A box that grows into the page that it opens.',
    string: 'closed-color middle-color open-color',
    number: 'closed-border-radius closed-elevation open-border-radius open-elevation transition-duration',
    choices: { 'transition-type': ['fade', 'fadeThrough'] },
  },
  snapshot: {
    summary: 'Can save its children as a picture.',
    choices: { mode: ['picture', 'view'] },
  },
  span: unlisted('Lays out text and pictures in one line.'),
  'sticky-header': {
    summary: 'Stays at the top while its section scrolls.',
    number: 'offset-top',
    boolean: 'allow-overlapping',
    array: 'padding',
    events: 'stickontopchange',
  },
  'sticky-section': {
    summary: 'A section with a `sticky-header`.',
    boolean: 'push-pinned-header',
    array: 'padding',
  },
  'double-tap-gesture-handler': unlisted('Recognises a double tap.'),
  'force-press-gesture-handler': unlisted('Recognises a hard press.'),
  'horizontal-drag-gesture-handler': unlisted('Recognises a drag to the left or right.'),
  'long-press-gesture-handler': unlisted('Recognises a long press.'),
  'pan-gesture-handler': unlisted('Recognises a drag in any direction.'),
  'scale-gesture-handler': unlisted('Recognises a pinch.'),
  'tap-gesture-handler': unlisted('Recognises a tap.'),
  'vertical-drag-gesture-handler': unlisted('Recognises a drag up or down.'),
}
