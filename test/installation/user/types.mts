import { build, compileTemplates, createBuilder, defineConfig, parseWxml, type Diagnostic } from 'minac'
import prettierPlugin from 'minac/prettier'
import rollupPlugin from 'minac/rollup'
import { openApp } from 'minac/runtime'
import WebpackPlugin from 'minac/webpack'
import type { Config } from 'prettier'
import type { RollupOptions } from 'rollup'
import type { Configuration } from 'webpack'

export const diagnostics: Promise<Diagnostic[]> = build({ root: 'shop' }).then((result) => result.diagnostics)
export const mappings: string = compileTemplates({ 'a.wxml': '' }).map.mappings
export const start: number = parseWxml('').ast.start
export const loaded: Promise<void> = openApp('out').loadPackage()
export const forWebpack: Configuration = { plugins: [new WebpackPlugin({ styles: 'css' })] }
export const forPrettier: Config = { plugins: [prettierPlugin] }
export const forRollup: RollupOptions = { plugins: [rollupPlugin({ root: 'shop' })] }

// @ts-expect-error There is no such target.
createBuilder({ target: 'web' })

export const config = defineConfig(({ mode }) => ({ target: 'weapp', minify: mode !== 'development' }))
// @ts-expect-error The value is text.
defineConfig({ define: { A: 1 } })
