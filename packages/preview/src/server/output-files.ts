// The build's files as they are served. A source map takes longer than a rebuild, so it is made only when asked for.
import type { SourceMap } from '@minac/emit'
import { perObject } from '@minac/source'
import { lookup } from 'mrmime'
import type { Output } from './builds'

export interface Served {
  content: string | Uint8Array
  type: string
}

const mapFrom = perObject((content: { createMap(): SourceMap }) => content.createMap())

export function mapOf({ outputs }: Output, file: string): SourceMap | undefined {
  const content = outputs.find(({ path }) => path === file)?.content
  return typeof content === 'object' && 'createMap' in content ? mapFrom(content) : undefined
}

function typeOf(file: string): string {
  const type = lookup(file) ?? 'application/octet-stream'
  return /^text\/|json$/.test(type) ? `${type}; charset=utf-8` : type
}

export function fileOf(output: Output, file: string): Served | undefined {
  const content = output.files.get(file)
  if (typeof content === 'string' && file.endsWith('.js')) {
    const address = encodeURIComponent(`${file.split('/').at(-1)}.map`)
    return { content: `${content}\n//# sourceMappingURL=${address}\n`, type: typeOf(file) }
  }
  if (content !== undefined) return { content, type: typeOf(file) }
  const map = file.endsWith('.js.map') ? mapOf(output, file.slice(0, -'.map'.length)) : undefined
  return map && { content: JSON.stringify({ ...map, sourceRoot: '/source/' }), type: typeOf('map.json') }
}

/** An image or the like, which templates name from the app's root. */
export function assetOf(output: Output, file: string): Served | undefined {
  return ArrayBuffer.isView(output.files.get(file)) ? fileOf(output, file) : undefined
}
