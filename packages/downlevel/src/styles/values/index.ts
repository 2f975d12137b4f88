// Values and conditions that older WebViews drop, or that WeChat works out wrongly.
import mediaRanges from '@csstools/postcss-media-minmax'
import postcss, { type Container, type Root } from 'postcss'
import type { SheetLowering } from '../lowering'
import { lowerColors } from './colors'
import { foldLengths } from './lengths'

export function lowerValues(root: Root, sheet: SheetLowering): void {
  postcss([mediaRanges()]).process(root, { from: undefined }).sync()
  const blocks = new Set<Container>()
  root.walkDecls((node) => {
    foldLengths(node, sheet)
    blocks.add(node.parent!)
  })
  for (const block of blocks) lowerColors(block, sheet)
}
