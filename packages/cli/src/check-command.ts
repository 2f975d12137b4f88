import { ProjectBuilder, TARGETS, type Config } from '@minac/compiler'
import type { Diagnostic } from '@minac/source'
import { InvalidArgumentError, Option, type Command } from 'commander'
import { formatGithub } from './format/github'
import { toSarif } from './format/sarif'
import { countErrors, summarize } from './format/words'
import { EXIT, printDiagnostics, printJson } from './report'
import { allWarningsOption, formatOption, modeOption, quietOption, selectReported, type Verbosity } from './selection'

const FORMATS = {
  pretty(diagnostics: Diagnostic[], root: string, verbosity: Verbosity): void {
    printDiagnostics(diagnostics, root, verbosity, process.stdout)
    const isClean = selectReported(diagnostics, verbosity).length === 0
    const allClear = verbosity.quiet ? 'No errors found' : 'No problems found'
    process.stdout.write(`${isClean ? allClear : summarize(diagnostics, verbosity)}.\n`)
  },
  json: (diagnostics: Diagnostic[]): void => printJson({ diagnostics }),
  sarif: (diagnostics: Diagnostic[], root: string): void => printJson(toSarif(diagnostics, root)),
  github(diagnostics: Diagnostic[], root: string): void {
    process.stdout.write(formatGithub(diagnostics, root))
  },
}

interface Flags extends Verbosity, Pick<Config, 'target' | 'mode'> {
  format: keyof typeof FORMATS
  maxWarnings?: number
  types?: boolean
}

function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number, such as 0.')
  return Number(text)
}

async function run(
  root: string,
  { format, target, mode, types, maxWarnings = Infinity, ...verbosity }: Flags,
): Promise<void> {
  const builder = new ProjectBuilder({ root, target, mode })
  const diagnostics = await builder.check({ types })
  FORMATS[format](diagnostics, builder.root, verbosity)
  const errors = countErrors(diagnostics)
  const hasTooMany = diagnostics.length - errors > maxWarnings
  if (hasTooMany) process.stderr.write(`That is more warnings than --max-warnings allows (${maxWarnings}).\n`)
  process.exitCode = errors > 0 || hasTooMany ? EXIT.faults : EXIT.done
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('report what WeChat would refuse, and mistakes that it lets through')
    .argument('[dir]', 'the project folder', '.')
    .addOption(new Option('--target <target>', 'with weapp, judge what that build would write').choices(TARGETS))
    .addOption(modeOption())
    .option('--types', 'also check templates against their scripts: names, fields, handlers and attributes')
    .addOption(formatOption(Object.keys(FORMATS)))
    .option('--max-warnings <count>', 'fail if there are more warnings than this', parseCount)
    .addOption(quietOption())
    .addOption(allWarningsOption())
    .action(run)
}
