import { build } from 'minac'
import rollupPlugin from 'minac/rollup'
import { openApp } from 'minac/runtime'
import WebpackPlugin from 'minac/webpack'
import exercise from './exercise.cjs'

await exercise({ build }, { openApp }, WebpackPlugin, rollupPlugin)
console.log('import: ok')
