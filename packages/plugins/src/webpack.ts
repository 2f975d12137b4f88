import path from 'node:path'
import type { Compilation, Compiler } from 'webpack'
import { SOURCE_FILE } from './imported-file'
import { checkPluginOptions, type PluginOptions } from './options'
import { WholeProject } from './whole-project'

const NAME = 'minac'

async function addProject(project: WholeProject, compilation: Compilation): Promise<void> {
  const { webpack, context } = compilation.compiler
  const { files, diagnostics, inputs, folders } = await project.build()
  compilation.fileDependencies.addAll(inputs)
  compilation.contextDependencies.addAll(folders)
  for (const { file, start, severity, message, hint, code } of diagnostics) {
    const error = new webpack.WebpackError(`${message} [${code}]\n${hint}`)
    Object.assign(error, { file: `${path.relative(context, file)}:${start.line}:${start.column}`, hideStack: true })
    compilation[severity === 'error' ? 'errors' : 'warnings'].push(error)
  }
  for (const [name, content] of files) {
    // `minimized` keeps webpack's own minifier off them.
    compilation.emitAsset(name, new webpack.sources.RawSource(Buffer.from(content)), { minimized: true })
  }
}

/** Lets webpack 5 import `.wxml`, `.wxss` and `.wxs` files and, with `root`, build a whole project. */
export default class MinacPlugin {
  private readonly options: PluginOptions

  constructor(options: PluginOptions = {}) {
    this.options = checkPluginOptions(options)
  }

  apply(compiler: Compiler): void {
    const loader = path.join(__dirname, 'webpack-loader.cjs')
    compiler.options.module.rules.push({
      test: SOURCE_FILE,
      type: 'javascript/auto',
      use: [{ loader, options: this.options }],
    })
    if (this.options.root === undefined) return
    let project: WholeProject | undefined
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL
      compilation.hooks.processAssets.tapPromise({ name: NAME, stage }, () => {
        project ??= new WholeProject(this.options, compiler.context, compiler.outputPath)
        return addProject(project, compilation)
      })
    })
  }
}
