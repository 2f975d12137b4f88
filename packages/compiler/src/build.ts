import path from 'node:path'
import { emitGwxFile, linkPageFrame, type GwxFile } from '@minac/emit'
import { languageOf } from '@minac/ir'
import { checkLinks, DiskHost, listFiles, toPosix } from '@minac/project'
import {
  createDiagnostic,
  hasErrors,
  LIMITS,
  openSource,
  sortDiagnostics,
  SourceFile,
  type Diagnostic,
} from '@minac/source'
import { TARGETS, type Target } from './choices'
import { compileView } from './compile-view'
import { OutputFolder, type FileContent } from './output/output-folder'
import { checkChoice, UsageError } from './usage-error'

export interface BuildOptions {
  root?: string
  outDir?: string
  target?: Target
  write?: boolean
  minify?: boolean
  sourceMap?: boolean
}

export interface Manifest {
  format: 1
  target: Target
  packages: { name: string; root: string; kind: 'main'; bytes: number; files: string[] }[]
}

export interface BuildResult {
  files: Record<string, FileContent>
  manifest: Manifest
  diagnostics: Diagnostic[]
}

/** Compiles every WXML, WXSS and WXS file below `root` into one `page-frame.js`. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const { minify = true, write = true } = options
  const root = path.resolve(options.root ?? '.')
  const target = checkChoice('target', options.target ?? 'gwx', TARGETS)
  const outDir = path.resolve(options.outDir ?? path.join(root, '.minac', target))
  const host = new DiskHost(root)
  if (!host.list('')) throw new UsageError(`There is no folder \`${options.root}\`.`)

  const emitted: GwxFile[] = []
  const diagnostics: Diagnostic[] = []
  for (const name of listFiles(host, '', (_, folder) => folder !== 'node_modules' && !folder.startsWith('.'))) {
    const language = languageOf(name)
    if (!language) continue
    const reporter = openSource(name, name, host.read(name, LIMITS.fileBytes))
    compileView(language, reporter, 'classic', (file) => emitted.push(emitGwxFile(file, { minify, rpx: 'runtime' })))
    diagnostics.push(...reporter.diagnostics)
  }
  diagnostics.push(...checkLinks(new Map(emitted.map((file) => [file.source.path, file]))))

  const output = linkPageFrame(emitted, minify)
  const main = {
    name: '__APP__',
    root: '',
    kind: 'main' as const,
    bytes: Buffer.byteLength(output.code),
    files: ['page-frame.js'],
  }
  const manifest: Manifest = { format: 1, target, packages: [main] }
  const files: Record<string, FileContent> = {
    'page-frame.js': output.code,
    'manifest.json': `${JSON.stringify(manifest, null, 2)}\n`,
  }
  if (options.sourceMap) {
    files['page-frame.js'] += '//# sourceMappingURL=page-frame.js.map\n'
    files['page-frame.js.map'] = JSON.stringify(output.createMap())
  }
  if (write && !hasErrors(diagnostics)) {
    for (const { file, reason } of new OutputFolder(outDir).write(new Map(Object.entries(files)))) {
      const source = new SourceFile(toPosix(path.relative(root, path.join(outDir, file))), '')
      const code = reason ? 'output-failed' : 'output-conflict'
      diagnostics.push(createDiagnostic(source, code, { start: 0, end: 0 }, { reason: reason ?? 'is not minac’s' }))
    }
  }
  return { files, manifest, diagnostics: sortDiagnostics(diagnostics) }
}
