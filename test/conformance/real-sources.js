// Three component libraries and an app from npm, as they are published.
import { fileURLToPath } from 'node:url'

const installed = (folder) => fileURLToPath(new URL(`../../node_modules/${folder}`, import.meta.url))

export const REAL_SOURCES = {
  vant: installed('@vant/weapp/lib'),
  tdesign: installed('tdesign-miniprogram/miniprogram_dist'),
  weui: installed('weui-miniprogram/miniprogram_dist'),
  wux: installed('wux-weapp/example'),
}
