// People who come from the web write its tags. Those are no slips of the finger, so a near name would mislead.
const TAGS_BY_ADVICE = {
  'Write `view`.': `div p section article aside header footer main nav figure figcaption blockquote address center
    fieldset legend details summary ul ol li dl dt dd h1 h2 h3 h4 h5 h6`,
  'Write `text`, and style it with a class.': `b i u s em strong small big sub sup font code pre mark del ins abbr cite
    q time`,
  'Write `navigator` with a `url`, or `view` with `bindtap`.': 'a',
  'Write `image`.': 'img picture',
  'Write `image`, with the drawing as its `src`.': 'svg',
  'Start a new `view`, or put a line break inside `text`.': 'br',
  'Write `view`, and give it a border.': 'hr',
  'Write `picker`.': 'select option optgroup',
  'Write `web-view`.': 'iframe',
  'Lay out `view` elements, or give the table to `rich-text`.': 'table thead tbody tfoot tr th td caption',
  'Put styles in the `.wxss` file.': 'style',
  'Put logic in the `.js` file, or write `wxs`.': 'script',
  'Remove it: a template holds only the content of its page.': 'html head body',
}

const ADVICE_BY_TAG = new Map(
  Object.entries(TAGS_BY_ADVICE).flatMap(([advice, tags]) => tags.split(/\s+/).map((tag) => [tag, advice] as const)),
)

/** Undefined where `tag` is not a common tag of HTML. */
export function adviceOnHtml(tag: string): string | undefined {
  const advice = ADVICE_BY_TAG.get(tag)
  return advice && `This is a tag of HTML, not of WXML. ${advice}`
}

/** WXML has these too. */
const SHARED_TAGS = new Set(['span', 'input', 'textarea', 'video', 'audio', 'canvas'])

/** Whether `:is(tag)`, in which wcsc leaves the tag as it is, may be meant for an element inside a built-in component. */
export function mayBeInnerTag(tag: string): boolean {
  return ADVICE_BY_TAG.has(tag) || SHARED_TAGS.has(tag)
}
