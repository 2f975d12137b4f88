// People who come from the web write its tags. Those are no typos, so a near name would mislead.

/** The tags of HTML; the advice; and the tag that can take their place as they stand, if there is one. */
const ROWS: [tags: string, advice: string, tag?: string][] = [
  [
    `div p section article aside header footer main nav figure figcaption blockquote address center fieldset legend
    details summary ul ol li dl dt dd h1 h2 h3 h4 h5 h6`,
    'Write `view`.',
    'view',
  ],
  [
    'b i u s em strong small big sub sup font code pre mark del ins abbr cite q time',
    'Write `text`, and style it with a class.',
    'text',
  ],
  ['a', 'Write `navigator` with a `url`, or `view` with `bindtap`.', 'navigator'],
  ['img picture', 'Write `image`.', 'image'],
  ['svg', 'Write `image`, with the drawing as its `src`.', 'image'],
  ['br', 'Start a new `view`, or put a line break inside `text`.'],
  ['hr', 'Write `view`, and give it a border.', 'view'],
  ['select option optgroup', 'Write `picker`.', 'picker'],
  ['iframe', 'Write `web-view`.', 'web-view'],
  ['table thead tbody tfoot tr th td caption', 'Lay out `view` elements, or give the table to `rich-text`.'],
  ['style', 'Put styles in the `.wxss` file.'],
  ['script', 'Put logic in the `.js` file, or write `wxs`.'],
  ['html head body', 'Remove it: a template holds only the content of its page.'],
]

const ROW_BY_TAG = new Map(ROWS.flatMap((row) => row[0].split(/\s+/).map((tag) => [tag, row] as const)))

/** Undefined where `tag` is not a common tag of HTML. */
export function adviceOnHtml(tag: string): { text: string; tag?: string } | undefined {
  const row = ROW_BY_TAG.get(tag)
  return row && { text: `This is a tag of HTML, not of WXML. ${row[1]}`, tag: row[2] }
}

/** WXML has these too. */
const SHARED_TAGS = new Set(['span', 'input', 'textarea', 'video', 'audio', 'canvas'])

/** Whether `:is(tag)`, in which wcsc leaves the tag as it is, may be meant for an element inside a built-in component. */
export function mayBeInnerTag(tag: string): boolean {
  return ROW_BY_TAG.has(tag) || SHARED_TAGS.has(tag)
}
