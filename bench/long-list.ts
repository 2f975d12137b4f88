// A typical long list: keyed rows with a condition, interpolated text and attributes, and an inner loop.
import fs from 'node:fs'
import path from 'node:path'
import { listSources } from '../test/conformance/files.js'
import type { Corpus, Source } from './corpus.js'

const TEMPLATE = `<view class="list">
  <view wx:for="{{rows}}" wx:key="id" class="row {{item.id === chosen ? 'chosen' : ''}}" data-id="{{item.id}}" bindtap="choose">
    <text class="name">{{index + 1}}. {{item.name}}</text>
    <text wx:if="{{item.stock > 0}}" class="price">¥{{item.cents / 100}}</text>
    <text wx:else class="sold-out">Sold out</text>
    <text wx:for="{{item.tags}}" wx:for-item="tag" wx:key="*this" class="tag">{{tag}}</text>
  </view>
</view>`

const rows = Array.from({ length: 1000 }, (_, i) => ({
  id: i + 1,
  name: `Product ${i + 1}`,
  cents: 500 + i * 7,
  stock: i % 5,
  tags: ['new', 'sale'].slice(0, i % 3),
}))

export const LONG_LIST_JOB = { file: 'list.wxml', data: { rows, chosen: 3 } }

export function createLongList(corpus: Corpus): Source {
  const root = corpus.freshFolder()
  fs.writeFileSync(path.join(root, LONG_LIST_JOB.file), TEMPLATE)
  return { name: 'long list', root, ...listSources(root) }
}
