import path from 'node:path'
import type { Diagnostic } from '@minac/source'
import type { LoaderContext } from 'webpack'
import { transformFile } from './imported-file'
import type { PluginOptions } from './options'

/** webpack prints a loader's stack unless told not to; the place in the source is what helps. */
function toError({ file, start, message, hint, code }: Diagnostic, context: string): Error {
  const text = `${path.relative(context, file)}:${start.line}:${start.column}: ${message} [${code}]\n${hint}`
  return Object.assign(new Error(text), { hideStack: true, stack: '' })
}

export default function loader(this: LoaderContext<PluginOptions & { asCss?: boolean }>, content: Buffer): void {
  const { asCss = false, ...options } = this.getOptions()
  const { resourcePath: file, rootContext } = this
  const own = `./${path.basename(file)}`
  // `name!=!loader!file` has webpack apply the user's rules for `name` to what the loader gives.
  const query = JSON.stringify({ ...options, asCss: true }).replaceAll('!', '\\u0021')
  const cssRequest = `${own}.css!=!${this.utils.contextify(this.context, __filename)}?${query}!${own}`
  const result = transformFile(file, content, rootContext, options, { cssRequest, asCss })
  for (const found of [...result.found, ...result.configs]) this.addDependency(found)
  for (const missing of result.missing) this.addMissingDependency(missing)
  for (const diagnostic of result.diagnostics) {
    if (diagnostic.severity === 'error') this.emitError(toError(diagnostic, rootContext))
    else this.emitWarning(toError(diagnostic, rootContext))
  }
  this.callback(null, result.code, this.sourceMap ? { ...result.createMap(), file } : undefined)
}

/** The bytes are minac's to decode. */
export const raw = true
