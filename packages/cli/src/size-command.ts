import fs from 'node:fs'
import path from 'node:path'
import { explainAnyFile, isOverLimit, ProjectBuilder, reportSizes, UsageError, type SizeReport } from '@minac/compiler'
import type { Command } from 'commander'
import { colorsFor } from './colors'
import { countErrors, summarize } from './format/words'
import { print } from './printable'
import { Progress } from './progress'
import { EXIT, printDiagnostics, printJson } from './report'
import { allWarningsOption, formatOption, modeOption, type Verbosity } from './selection'

interface Flags extends Verbosity {
  mode?: string
  why?: string
  html?: string
  format: 'pretty' | 'json'
}

/** A page that an earlier run wrote is replaced; any other file is the user's. */
async function writeTreemap(file: string, report: SizeReport): Promise<void> {
  const html = (await import('./format/treemap')).formatTreemap(report)
  const head = html.slice(0, html.indexOf('<style>'))
  try {
    const existing = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : ''
    if (existing !== '' && !existing.startsWith(head)) throw new Error('it exists, and minac did not write it')
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.writeFileSync(file, html)
  } catch (error) {
    throw new UsageError(`Cannot write ${file}: ${(error as NodeJS.ErrnoException).code ?? (error as Error).message}.`)
  }
}

async function run(root: string, { mode, why, html, format, ...verbosity }: Flags): Promise<void> {
  const progress = new Progress()
  const builder = new ProjectBuilder({
    root,
    mode,
    target: 'weapp',
    write: false,
    sourceMap: false,
    wxapkg: false,
    onProgress: progress.update,
  })
  const outcome = await progress.during(() => builder.build({ despiteErrors: true }))
  const { output, diagnostics, options } = outcome
  const printErrors = (consequence: string): void => {
    printDiagnostics(diagnostics, options.root, verbosity)
    process.stderr.write(`${summarize(diagnostics, verbosity)}. ${consequence}\n`)
  }
  if (!output) {
    process.exitCode = EXIT.faults
    if (format === 'json') return printJson({ diagnostics })
    return printErrors('Sizes are known only once the project builds.')
  }

  const hasErrors = countErrors(diagnostics) > 0
  const report = reportSizes(outcome, output)
  const explanation = why === undefined ? undefined : explainAnyFile(outcome, output, why)
  if (html !== undefined) await writeTreemap(html, report)
  process.exitCode = hasErrors || [...report.packages, report.total].some(isOverLimit) ? EXIT.faults : EXIT.done
  const { COUNTED_BYTES, formatExplanation, formatSizeReport } = await import('./format/size-report')
  if (format === 'json') return printJson({ diagnostics, ...report, why: explanation, counted: COUNTED_BYTES })
  print(
    process.stdout,
    explanation ? formatExplanation(explanation) : formatSizeReport(report, colorsFor(process.stdout)),
  )
  if (!hasErrors) return
  process.stderr.write('\n')
  printErrors('The sizes may be too small: what has an error may not be counted.')
}

export function addSizeCommand(program: Command): void {
  program
    .command('size')
    .description('show each package against its limit, and what could make it smaller')
    .argument('[dir]', 'the project folder', '.')
    .addOption(modeOption())
    .option('--why <file>', 'show the chain of references that puts a file in its package')
    .option('--html <file>', 'also write a treemap, as one self-contained page')
    .addOption(formatOption())
    .addOption(allWarningsOption())
    .action(run)
}
