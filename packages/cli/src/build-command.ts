import { build, TARGETS, type BuildOptions } from '@minac/compiler'
import { Option, type Command } from 'commander'
import { countErrors, summarize } from './format/counts'
import { EXIT, printDiagnostics, printJson } from './report'

async function run(root: string, { format, ...options }: BuildOptions & { format: string }): Promise<void> {
  const { manifest, diagnostics } = await build({ root, ...options })
  process.exitCode = countErrors(diagnostics) > 0 ? EXIT.faults : EXIT.done
  if (format === 'json') return printJson({ manifest, diagnostics })
  await printDiagnostics(diagnostics, root)
  process.stdout.write(`${summarize(diagnostics)}\n`)
}

export function addBuildCommand(program: Command): void {
  program
    .command('build')
    .description('compile a project or a component library')
    .argument('[dir]', 'the project folder', '.')
    .option('-o, --out-dir <dir>', 'where to write (default: DIR/.minac/TARGET)')
    .addOption(new Option('--target <target>', 'what to emit (default: gwx)').choices(TARGETS))
    .option('--source-map', 'also write source maps')
    .option('--no-minify', 'keep the output readable')
    .addOption(new Option('--format <format>', 'how to report').choices(['pretty', 'json']).default('pretty'))
    .action(run)
}
