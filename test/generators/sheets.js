// Style sheets that lean on the cascade, and trees for them to style.
import fc from 'fast-check'

export const TAGS = ['view', 'text', 'picker', 'my-card']
export const PROPERTIES = ['z-index', 'order', 'margin-top', 'top', 'tab-size', '--v']

const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })))
const listOf = (item, maxLength) => fc.array(item, { minLength: 1, maxLength })
const className = fc.constantFrom('.a', '.b', '.c')
const plainSimple = weighted(
  [10, className],
  [2, fc.constantFrom('#x', '#y')],
  [3, fc.constantFrom('[data-k]', ':first-child', ':last-child', ':nth-child(2n - 1)', ':hover')],
)

function compoundOf(simple) {
  const head = weighted([6, fc.constant('')], [3, fc.constantFrom(...TAGS)], [1, fc.constant('*')])
  const tail = weighted([1, fc.constant([])], [6, listOf(simple, 1)], [2, listOf(simple, 2)])
  return fc.tuple(head, tail).map(([first, rest]) => first + rest.join('') || '*')
}

function complexOf(compound, longest) {
  const step = fc.tuple(fc.constantFrom(' ', ' ', ' ', ' > ', ' > ', ' > ', ' + ', ' + ', ' ~ '), compound)
  const steps = weighted([5, fc.constant([])], [4, listOf(step, 1)], [1, listOf(step, longest - 1)])
  return fc.tuple(compound, steps).map(([first, rest]) => first + rest.flat().join(''))
}

function simpleAt(depth) {
  if (depth === 0) return plainSimple
  const compound = compoundOf(simpleAt(depth - 1))
  const invalid = fc.constantFrom(':-moz-focusring', '#x:-moz-focusring', '.a::before')
  const call = (name, argument) => listOf(argument, 2).map((args) => `:${name}(${args.join(', ')})`)
  const choice = weighted([12, complexOf(compound, 2)], [1, invalid])
  return weighted(
    [14, plainSimple],
    [2, call('is', choice)],
    [2, call('where', choice)],
    [2, call('not', weighted([12, compound], [1, complexOf(compound, 2)]))],
  )
}

const complex = complexOf(compoundOf(simpleAt(2)), 3)
const selector = weighted(
  [20, complex],
  [2, complex.map((text) => `${text}::before`)],
  [2, fc.constantFrom(':root', 'page', ':root .a', ':root > *', 'page > .b', '.a:-moz-focusring', '.a:has(> text)')],
)
const nestedSelector = fc
  .tuple(
    fc.constantFrom('& $', '& > $', '$', '$ &', '&:is($)', '& + $', '&:where($)', '&:last-child'),
    compoundOf(simpleAt(1)),
  )
  .map(([form, text]) => form.replace('$', text))

/** `#` stands for a number that no other declaration has. */
const declaration = fc
  .tuple(
    fc.constantFrom(
      'z-index: #',
      'z-index: #',
      'order: #',
      'margin: #px',
      'margin-top: #px',
      'inset: #px',
      'top: #px',
      'tab-size: #',
      '--v: #',
      'animation: k 99s paused',
    ),
    fc.constantFrom('', '', '', '', ' !important'),
  )
  .map((parts) => ({ head: `${parts.join('')};` }))

const block = (head, content) => fc.record({ head, content })
const condition = fc.constantFrom('@media (min-width: 1px)', '@media (max-width: 1px)', '@supports (top: 0)')
const layer = fc.constantFrom('@layer one', '@layer one', '@layer two', '@layer two', '@layer one.inner', '@layer')

function ruleAt(depth, head) {
  const selectors = weighted([4, listOf(head, 1)], [1, listOf(head, 2)]).map((list) => list.join(', '))
  const nested =
    depth === 0
      ? []
      : [
          [3, ruleAt(depth - 1, nestedSelector)],
          [1, block(fc.oneof(condition, layer), listOf(declaration, 1))],
        ]
  return block(selectors, listOf(weighted([16, declaration], ...nested), 3))
}

function statementAt(depth) {
  const keyframes = fc.constant({ head: '@keyframes k { from, to { order: # } }' })
  const groups =
    depth === 0
      ? []
      : [
          [8, block(layer, listOf(statementAt(depth - 1), 3))],
          [2, block(condition, listOf(statementAt(depth - 1), 2))],
        ]
  return weighted([24, ruleAt(2, selector)], [1, keyframes], ...groups)
}

const order = fc.constantFrom([], [], [{ head: '@layer one, two;' }], [{ head: '@layer two, one;' }])

/** A sheet is a list of nodes, `{ head, content }`. */
export const sheet = fc.tuple(order, listOf(statementAt(2), 5)).map((parts) => structuredClone(parts.flat()))

/** Gives the text, and the node that starts on each line. Nodes in `omitted` are left out. */
export function printSheet(nodes, omitted, firstNumber) {
  const lines = []
  const print = (node) => {
    if (omitted.has(node)) return
    const head = node.head.replace(/#(?![xy])/, firstNumber + lines.length)
    lines.push({ node, text: node.content ? `${head} {` : head })
    node.content?.forEach(print)
    if (node.content) lines.push({ node, text: '}' })
  }
  nodes.forEach(print)
  return { text: lines.map(({ text }) => text).join('\n'), nodes: lines.map(({ node }) => node) }
}

function elementAt(depth) {
  return fc.record({
    tag: fc.constantFrom(...TAGS),
    classes: fc.subarray(['a', 'b', 'c']),
    attribute: fc.constantFrom('', '', '', ' id="x"', ' id="y"', ' data-k="1"'),
    children: depth === 0 ? fc.constant([]) : fc.array(elementAt(depth - 1), { maxLength: 4 }),
  })
}

export const tree = fc.array(elementAt(3), { minLength: 2, maxLength: 3 })

export function printTree(elements, tagPrefix = '', classPrefix = '') {
  const print = ({ tag, classes, attribute, children }) =>
    `<${tagPrefix}${tag} class="${classes.map((name) => classPrefix + name).join(' ')}"${attribute}>` +
    `${printTree(children, tagPrefix, classPrefix)}</${tagPrefix}${tag}>`
  return elements.map(print).join('')
}
