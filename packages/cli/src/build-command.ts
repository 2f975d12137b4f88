import {
  buildOnChange,
  emptyManifest,
  keepSignalListeners,
  measure,
  summaryOf,
  ProjectBuilder,
  TARGETS,
  UsageError,
  type BuildOptions,
  type Outcome,
  type Summary,
} from '@minac/compiler'
import { hasErrors } from '@minac/source'
import { Option, type Command } from 'commander'
import { colorsFor } from './colors'
import { formatSizeTable } from './format/size-table'
import { fromWorkingFolder, summarize } from './format/words'
import { print, printable } from './printable'
import { Progress } from './progress'
import { EXIT, printDiagnostics, printFailure, printJson } from './report'
import { allWarningsOption, formatOption, modeOption, quietOption, type Verbosity } from './selection'

interface ReportFlags extends Verbosity {
  format: 'pretty' | 'json'
  watch?: boolean
}

type Built = Summary & Pick<Outcome, 'options'>

function report(built: Built, { format, watch, ...verbosity }: ReportFlags, milliseconds: number): void {
  const { diagnostics, manifest, options, isGame } = built
  const failed = hasErrors(diagnostics)
  process.exitCode = failed ? EXIT.faults : EXIT.done
  if (format === 'json') return printJson({ diagnostics, manifest: manifest ?? emptyManifest(options.target) }, watch)
  printDiagnostics(diagnostics, options.root, verbosity)
  const summary = summarize(diagnostics, verbosity)
  if (failed || !manifest) return print(process.stderr, `${summary}. Nothing was written.\n`)
  const warnings = diagnostics.length > 0 && !verbosity.quiet ? ` (${summary})` : ''
  print(
    process.stdout,
    `Built ${printable(fromWorkingFolder(options.outDir))} in ${Math.round(milliseconds)} ms${warnings}.\n`,
  )
  print(process.stdout, formatSizeTable(measure(manifest, isGame, options.limits), colorsFor(process.stdout)))
}

async function run(root: string, flags: BuildOptions & ReportFlags & { library?: boolean }): Promise<void> {
  const { format, watch, quiet, allWarnings, minify, library, ...options } = flags
  if (library && (options.target ?? 'weapp') !== 'weapp')
    throw new UsageError('`--library` writes WeChat’s own source form, so the target can only be weapp.')
  const progress = new Progress()
  // Commander makes `minify` true where the flag is absent, which must not override the config file.
  const builder = new ProjectBuilder(
    {
      ...options,
      root,
      target: library ? 'weapp' : options.target,
      minify: minify ? undefined : false,
      onProgress: progress.update,
    },
    library ? { isPublished: true } : { warnsOfLeftOut: true },
  )
  const build = async (): Promise<Built> => {
    if (!watch) return builder.update()
    const outcome = await builder.build()
    return { ...summaryOf(outcome), options: outcome.options }
  }
  const buildAndReport = async (): Promise<void> => {
    const start = performance.now()
    const built = await progress.during(build)
    report(built, { format, watch, quiet, allWarnings }, performance.now() - start)
  }
  if (!watch) return buildAndReport()

  keepSignalListeners()
  const watcher = buildOnChange(builder, () => buildAndReport().catch(printFailure))
  await buildAndReport()
  watcher.update()
  process.stderr.write('Watching for changes.\n')
}

export function addBuildCommand(program: Command): void {
  const placement = new Option('--placement <what>', 'for weapp: what may move into a subpackage (default: npm)')
  program
    .command('build')
    .description('compile a project or a component library')
    .argument('[dir]', 'the project folder', '.')
    .option('-o, --out-dir <dir>', 'where to write (default: DIR/.minac/TARGET)')
    .addOption(new Option('--target <target>', 'what to emit (default: gwx)').choices(TARGETS))
    .addOption(modeOption())
    .option('--library', 'build a component library to publish on npm')
    .option('--watch', 'build again whenever a file changes')
    .option('--no-cache', 'neither read nor write DIR/.minac/cache')
    .option('--source-map', 'also write source maps')
    .option('--no-minify', 'keep the output readable')
    .option('--es-target <version>', 'the JavaScript to lower logic to: es5, es2015, … (default: es2017)')
    .addOption(placement.choices(['none', 'npm', 'all']))
    .option('--wxapkg', 'also write each package as a .wxapkg container')
    .addOption(formatOption())
    .addOption(quietOption())
    .addOption(allWarningsOption())
    .action(run)
}
