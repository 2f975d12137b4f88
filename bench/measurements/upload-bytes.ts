import fs from 'node:fs'
import path from 'node:path'
import { loadMinac } from '../../test/conformance/minac.js'
import { REAL_SOURCES } from '../../test/conformance/real-sources.js'
import type { Measurement, Row } from '../measurement.js'
import { throwOnErrors } from '../templates.js'

const PACKED = /\.(wxml|wxss|wxs|js|json|png|jpe?g|gif|svg)$/
const VANT_COMPONENTS = ['button', 'cell', 'tag', 'switch', 'divider']

/** What the IDE would pack of a folder if it neither minified nor pruned. */
function packedBytes(folder: string): number {
  const files = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })
  const packed = files.filter((file) => PACKED.test(file) && !/^project\..*json$/.test(file))
  return packed.reduce((sum, file) => sum + fs.statSync(path.join(folder, file)).size, 0)
}

function writeVantApp(root: string): void {
  const files = {
    'app.json': JSON.stringify({ pages: ['home'], subpackages: [{ root: 'shop', pages: ['list'] }] }),
    'app.js': 'App({})',
    'home.js': 'Page({})',
    'home.wxml': '<navigator url="/shop/list">Shop</navigator>',
    'shop/list.js': 'Page({})',
    'shop/list.wxml': VANT_COMPONENTS.map((name) => `<van-${name}/>`).join('\n'),
    'shop/list.json': JSON.stringify({
      usingComponents: Object.fromEntries(VANT_COMPONENTS.map((name) => [`van-${name}`, `@vant/weapp/${name}/index`])),
    }),
  }
  // As "Build npm" leaves it.
  fs.cpSync(REAL_SOURCES.vant!, path.join(root, 'miniprogram_npm/@vant/weapp'), { recursive: true })
  fs.mkdirSync(path.join(root, 'shop'))
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(root, file), text)
}

async function packageBytes(root: string): Promise<number[]> {
  const { manifest, diagnostics } = await loadMinac().build({ root, target: 'weapp', write: false })
  throwOnErrors(diagnostics)
  return manifest.packages.map(({ bytes }) => bytes)
}

function row(label: string, after: number, before: number): Row {
  return { label, unit: 'kB', minac: after / 1000, official: before / 1000, ratio: after / before }
}

export const uploadBytes: Measurement = {
  name: 'upload-bytes',
  method: 'the files of the weapp target against the source files of the types that WeChat packs',
  peer: 'source',
  async *run(corpus) {
    const [wux = 0] = await packageBytes(REAL_SOURCES.wux!)
    yield row('wux example', wux, packedBytes(REAL_SOURCES.wux!))

    const root = corpus.freshFolder()
    writeVantApp(root)
    const [main = 0, shop = 0] = await packageBytes(root)
    const [all, shopBefore] = [packedBytes(root), packedBytes(path.join(root, 'shop'))]
    yield row('five of Vant, main package', main, all - shopBefore)
    yield row('five of Vant, both packages', main + shop, all)
  },
}
