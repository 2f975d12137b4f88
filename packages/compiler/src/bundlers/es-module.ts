// One file as an ES module, for a bundler's plugin.
import fs from 'node:fs'
import path from 'node:path'
import {
  Bundle,
  convertRpx,
  emitCssFile,
  emitModule,
  emitScriptFile,
  fixedUnitOf,
  linkCss,
  type Framework,
  type Output,
  type RpxMode,
} from '@minac/emit'
import { languageOf, type Dialect, type ViewFile } from '@minac/ir'
import { Aliases, DiskHost, reportMissing, toPosix, withExtensionOf } from '@minac/project'
import { openSource, relativeRequest, sortDiagnostics, type Diagnostic } from '@minac/source'
import { compileView } from '../phases/front-end'

export interface ModuleOptions {
  /** Where a path that starts with `/` starts. */
  sourceRoot: string
  framework: Framework
  dialect?: Dialect
  rpx?: RpxMode
  /** What a `.wxss` module is: a function that installs its styles, or an import of plain CSS. */
  styles: 'installer' | 'css'
  /** What the module imports to get the runtime's helpers. */
  helpersRequest: string
  /** What a `.wxss` module imports to get its own rules as CSS. Each bundler has its own form. */
  cssRequest: string
  /** Gives that CSS, in place of the module: the bundler is now loading that import. */
  asCss: boolean
}

export interface CompiledModule extends Output {
  /** `file` in them is from the source root. */
  diagnostics: Diagnostic[]
  /** The files that this one refers to, in order, as absolute paths. The module changes if one is deleted. */
  found: string[]
  /** Files that were looked for in vain, as absolute paths. The module changes if one appears. */
  missing: string[]
  /** The files that were read for their aliases, as absolute paths. */
  configs: string[]
}

function cssOf(file: ViewFile & { language: 'wxss' }, { rpx, framework }: ModuleOptions): Output {
  const printRpx = (amount: number): string => convertRpx(amount, fixedUnitOf(rpx))
  return linkCss(emitCssFile(file, { minify: false, sourceMap: true, framework, printRpx }), () => undefined, '')
}

function importsOf(requests: (string | undefined)[]): Output {
  const present = requests.filter((request) => request !== undefined)
  return new Bundle(false)
    .glue((out) => out.list(present, (request) => out.write('import ').string(request).write(';\n'), ''))
    .finish()
}

/** `file` is absolute. */
export function compileModule(file: string, content: string | Uint8Array, options: ModuleOptions): CompiledModule {
  const name = toPosix(path.relative(options.sourceRoot, file))
  const reporter = openSource(name, name, content)
  const { framework } = options
  const dialect = options.dialect ?? (framework === 'gwx' ? 'classic' : 'glass-easel')
  return compileView(languageOf(name)!, reporter, dialect, (view) => {
    const found: string[] = []
    const missing: string[] = []
    const faults: Diagnostic[] = []
    const host = new DiskHost(options.sourceRoot)
    const aliases = new Aliases(host, '')
    const isView = (other: string): boolean =>
      !!languageOf(other) && !!fs.statSync(path.resolve(options.sourceRoot, other), { throwIfNoEntry: false })?.isFile()
    const requests = view.ir.references.map((reference) => {
      const present = isView(reference.path)
        ? reference.path
        : withExtensionOf(reference.path, aliases.originsOf(reference.request)).find(isView)
      reference.path = present ?? reference.path
      const target = path.resolve(options.sourceRoot, reference.path)
      if (present !== undefined) {
        found.push(target)
        return relativeRequest(toPosix(file), toPosix(target))
      }
      missing.push(target)
      faults.push(reportMissing(view.source, reference, () => `There is no file \`${reference.path}\`.`))
      return undefined
    })
    const emit = (): Output => {
      if (view.language === 'wxss' && options.asCss) return cssOf(view, options)
      if (view.language === 'wxss' && options.styles === 'css') return importsOf([...requests, options.cssRequest])
      // The bundler minifies, if it is asked to.
      const compiled = emitScriptFile(view, { framework, minify: false, sourceMap: true, rpx: options.rpx }, reporter)
      return emitModule(compiled, requests, options.helpersRequest, framework)
    }
    const output = emit()
    // The module that imports the CSS has already reported the faults.
    const diagnostics = options.asCss ? [] : sortDiagnostics([...reporter.diagnostics, ...faults])
    const read = host.allFacts.filter(({ kind }) => kind === 'content')
    const configs = read.map((fact) => path.resolve(options.sourceRoot, fact.path))
    return { ...output, diagnostics, found, missing, configs }
  })
}
