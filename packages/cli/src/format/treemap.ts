// One page with no script and nothing to load: the layout is worked out here.
import { isOverLimit, type SizeReport } from '@minac/compiler'
import { addToList } from '@minac/source'
import { hierarchy, treemap, type HierarchyRectangularNode } from 'd3-hierarchy'
import { COUNTED_BYTES } from './size-report'
import { formatBytes } from './size-table'

const WIDTH = 1200
const HEIGHT = 720
const LABEL_HEIGHT = 18
/** Steps of this size round the colour wheel never come back to the same hue. */
const GOLDEN_ANGLE = 137.5

interface Box {
  name: string
  path: string
  bytes?: number
  hue: number
  children?: Box[]
}

const STYLE = `
body { margin: 24px auto; width: ${WIDTH}px; font: 14px/1.4 system-ui, sans-serif; color: #1d232a }
h1 { font-size: 20px; margin: 0 0 12px }
ul { display: flex; flex-wrap: wrap; gap: 4px 24px; padding: 0; margin: 0 0 12px; list-style: none }
li i { display: inline-block; width: 10px; height: 10px; margin-right: 6px; border-radius: 2px }
.over { color: #c5221f; font-weight: 600 }
main { position: relative; height: ${HEIGHT}px }
main div { position: absolute; box-sizing: border-box; overflow: hidden; padding: 0 4px; border-radius: 2px;
  font-size: 11px; line-height: ${LABEL_HEIGHT}px; white-space: nowrap; text-overflow: ellipsis }
.folder { font-weight: 600 }
.file:hover { outline: 2px solid #1d232a; z-index: 1 }
small { display: block; font-size: inherit; line-height: 1; opacity: 0.7 }
p { color: #5c6670 }`

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

/** A folder that holds only one folder is shown as one box with it. */
function foldersOf(files: { path: string; bytes: number }[], prefix: string, hue: number): Box[] {
  const groups = new Map<string, typeof files>()
  for (const file of files) {
    const name = /^[^/]*\/?/.exec(file.path.slice(prefix.length))![0]
    addToList(groups, name, file)
  }
  return [...groups].map(([name, members]) => {
    const path = prefix + name
    if (!name.endsWith('/')) return { name, path, hue, bytes: members[0]!.bytes }
    const children = foldersOf(members, path, hue)
    return children.length === 1 ? { ...children[0]!, name: name + children[0]!.name } : { name, path, hue, children }
  })
}

function hasLabel({ x0, x1, y0, y1, depth }: HierarchyRectangularNode<Box>): boolean {
  return depth > 0 && x1 - x0 > 60 && y1 - y0 > 3 * LABEL_HEIGHT
}

/** As much of the name and the size as the box has room for. */
function labelOf(node: HierarchyRectangularNode<Box>, size: string): string {
  const name = escapeHtml(node.data.name)
  if (node.children) return hasLabel(node) ? `${name} ${size}` : ''
  const width = node.x1 - node.x0
  const height = node.y1 - node.y0
  if (width <= 36 || height <= LABEL_HEIGHT) return ''
  return height > 2 * LABEL_HEIGHT ? `${name} <small>${size}</small>` : `${name} `
}

function drawBox(node: HierarchyRectangularNode<Box>): string {
  const { x0, x1, y0, y1, depth, children, data } = node
  const size = formatBytes(node.value ?? 0)
  const lightness = children ? Math.max(92 - 5 * depth, 72) : 66
  const place = `left:${x0}px;top:${y0}px;width:${x1 - x0}px;height:${y1 - y0}px;${x1 - x0 < 9 ? 'padding:0;' : ''}`
  const style = `${place}background:hsl(${data.hue} 55% ${lightness}%)`
  return `<div class="${children ? 'folder' : 'file'}" style="${style}" title="${escapeHtml(data.path)}: ${size}">${labelOf(node, size)}</div>`
}

export function formatTreemap({ packages, total }: SizeReport): string {
  const hueOf = (index: number): number => (210 + index * GOLDEN_ANGLE) % 360
  const children = packages.map(({ name, root, files }, index): Box => {
    const prefix = files.every(({ path }) => path.startsWith(root)) && root.endsWith('/') ? root : ''
    return { name, path: name, hue: hueOf(index), children: foldersOf(files, prefix, hueOf(index)) }
  })
  const tree = hierarchy<Box>({ name: '', path: '', hue: 0, children })
    .sum((box) => box.bytes ?? 0)
    .sort((a, b) => b.value! - a.value!)
  const layout = treemap<Box>()
    .size([WIDTH, HEIGHT])
    .round(true)
    .paddingInner(1)
    .paddingOuter((node) => (hasLabel(node) ? 2 : 0))
  const boxes = layout
    .paddingTop((node) => (hasLabel(node) ? LABEL_HEIGHT : 0))(tree)
    .descendants()
    .slice(1)
  const legend = packages.map((size, index) => {
    const limit = size.limit === null ? '' : ` of ${formatBytes(size.limit)}`
    const text = `${escapeHtml(size.name)}: ${formatBytes(size.bytes)}${limit}`
    return `<li${isOverLimit(size) ? ' class="over"' : ''}><i style="background:hsl(${hueOf(index)} 55% 66%)"></i>${text}</li>`
  })
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Package sizes</title>
<style>${STYLE}
</style>
<h1${isOverLimit(total) ? ' class="over"' : ''}>Package sizes: ${formatBytes(total.bytes)} in all</h1>
<ul>${legend.join('')}</ul>
<main>
${boxes.map(drawBox).join('\n')}
</main>
<p>${escapeHtml(COUNTED_BYTES)}</p>
</html>
`
}
