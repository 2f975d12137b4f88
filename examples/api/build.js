// node examples/api/build.js
import { fileURLToPath } from 'node:url'
import { build, compileTemplates } from 'minac'

const root = fileURLToPath(new URL('../shop', import.meta.url))
const { manifest, diagnostics } = await build({ root, write: false })
console.log(`${manifest.packages.length} packages, ${diagnostics.length} diagnostics`)

const { code } = compileTemplates({ 'hello.wxml': '<text>Hello, {{name}}</text>' })
const render = new Function(`return ${code}`)()('hello.wxml')
console.log(render({ name: 'world' }).children[0].children[0])
