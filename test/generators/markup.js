// Text and attributes of WXML.
//
// Left out, since wcc refuses it: a line break in an attribute value.
// Left out, since they are wcc bugs: `\\`, `\"` and `\'` (printed as `\x5c`…), a capital after a dash in a name
// (`up-Case` becomes `upCAse`), a binding in `generic:` (blanks the page), an unclosed comment, and a BOM.
import { simpleExpression } from './expressions.js'
import { either, repeat, text, words } from './grammar.js'

export const binding = text`{{ ${simpleExpression}}}`
export const comment = either('<!-- c -->', '<!---->', '<!-- <a> {{b}} -- -->')

const plain = either(
  [4, words`a word 0 - ; = / > &amp; &nbsp; &#65; 中😀 } $ \n \t \r \d \u4e2d \x41 \0`],
  [2, ' '],
  '  ',
  '\t',
  '\u00a0',
  '\u3000',
  '{ ',
  "it's",
)
const piece = either([3, plain], [2, binding])

export const content = repeat(either([10, piece], '\n', '\r\n', '\n  ', '"', words`{{"double"}} {{'a\nb'}}`), 1, 4)

const name = either(
  [3, words`id class style hidden slot value src`],
  [2, words`hover-class a-b-c camelCase under_score a-1 aria-label data-id data-user-id data-userId`],
  [2, words`bindtap bind:tap catchtouchmove bind:my-event bindmy-event capture-bind:tap mut-bind:tap`],
  words`mark:my-id model:value model:my-value change:my-prop wx:unknown name is data key`,
)
const wxsFunction = words`m.same m.row.twice m['pair'] m.absent m.k n?m.same:m.kind`

const attribute = either(
  name,
  [4, text`${name}="${binding}"`],
  [4, text`${name}="${repeat(piece, 0, 3)}"`],
  text`${name}=${words`'a"b' '{{"x"+n}}' ''`}`,
  text`${name} = "v"`,
  text`${name}="{{${wxsFunction}}}"`,
  text`generic:${words`item my-item`}="${words`view my-row`}"`,
)

export const attributes = repeat(text`${either([8, ' '], '\n  ', '\r\n', '\t')}${attribute}`, 0, 3)
