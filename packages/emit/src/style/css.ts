// Style sheets as plain CSS.
import { summarize, type ViewFile, type ViewSummary } from '@minac/ir'
import { Bundle, type Output } from '../bundle'
import { spliceChunk } from '../splice'
import { Writer, type Chunk } from '../writer'
import { CssPrinter, type CssSink, type Framework, type Section } from './print'

/** Stands for the class prefix, which depends on who imports the sheet. CSS itself never holds this character. */
const PREFIX = '\0'

interface ImportPoint {
  reference: number
  isConditional: boolean
}

export interface CssFile extends ViewSummary {
  /** The lone `:host` rules, which go before every sheet. */
  host: Chunk
  body: (Chunk | ImportPoint)[]
}

interface CssOptions {
  minify: boolean
  sourceMap?: boolean
  framework?: Framework
  printRpx(amount: number): string
}

export function emitCssFile(
  file: ViewFile & { language: 'wxss' },
  { minify, sourceMap, printRpx, framework }: CssOptions,
): CssFile {
  const print = (section: Section): CssFile['body'] => {
    const parts: CssFile['body'] = []
    let out = new Writer(minify, sourceMap)
    const sink: CssSink = {
      node: (span) => out.mark(span),
      text: (text) => out.write(text === '}' && !minify ? '}\n' : text.replaceAll(PREFIX, '\ufffd')),
      classPrefix: () => out.write(PREFIX),
      rpx: (amount) => out.write(printRpx(amount)),
      import({ reference }, isConditional) {
        parts.push(out.finish(), { reference, isConditional })
        out = new Writer(minify, sourceMap)
      },
    }
    new CssPrinter(file.source.path, sink, framework).print(file.ir.nodes, section)
    return [...parts, out.finish()]
  }
  return { ...summarize(file), host: print('host')[0] as Chunk, body: print('body') }
}

function withPrefix(chunk: Chunk, prefix: string): Chunk {
  const holes = [...chunk.code.matchAll(new RegExp(PREFIX, 'g'))]
  const edits = holes.map(({ index }) => ({ start: index, end: index + 1, text: prefix }))
  return spliceChunk(chunk, edits)
}

/**
 * One sheet, with the imports that `find` gives put in place. A repeated sheet stays only at its last place,
 * so the walk goes backwards and enters each once; a conditional import displaces nothing outside itself.
 */
export function linkCss(root: CssFile, find: (path: string) => CssFile | undefined, classPrefix: string): Output {
  const reversed: [Chunk, CssFile][] = []
  const entered = new Set([` ${root.source.path}`])
  const used = new Set([root])
  const stack = [{ file: root, scope: '', left: root.body.length }]
  while (stack.length > 0) {
    const top = stack.at(-1)!
    top.left--
    const part = top.file.body[top.left]
    if (!part) stack.pop()
    else if ('code' in part) reversed.push([part, top.file])
    else {
      const file = find(top.file.references[part.reference]!.path)
      const scope: string = part.isConditional ? `${top.file.source.path}#${part.reference}` : top.scope
      if (!file || entered.has(`${scope} ${file.source.path}`)) continue
      entered.add(`${scope} ${file.source.path}`)
      used.add(file)
      stack.push({ file, scope, left: file.body.length })
    }
  }
  const bundle = new Bundle(true)
  for (const file of [...used].reverse()) bundle.add(withPrefix(file.host, classPrefix), file.source)
  for (const [chunk, file] of reversed.reverse()) bundle.add(withPrefix(chunk, classPrefix), file.source)
  return bundle.finish()
}
