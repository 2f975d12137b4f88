import path from 'node:path'
import { InvalidArgumentError, type Command } from 'commander'
import picocolors from 'picocolors'
import { formatPretty } from './format/pretty'
import { countErrors, summarize } from './format/words'
import { print, printableLines } from './printable'
import { printDiagnostics, printFailure } from './report'
import { modeOption } from './selection'

const DEFAULT_PORT = 5780

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a number from 0 to 65535.')
  return Number(text)
}

interface Flags {
  port: number
  mode?: string
  offline?: boolean
}

async function run(folder: string, { port, mode, offline = false }: Flags): Promise<void> {
  const root = path.resolve(folder)
  let lastReport = ''
  const { servePreview } = await import('@minac/preview')
  const address = await servePreview({
    root: folder,
    mode,
    port,
    isOffline: offline,
    format: (diagnostics) => formatPretty(diagnostics, root, picocolors.createColors(false)),
    onBuild(diagnostics, milliseconds) {
      // The same warnings after every edit would hide what is new.
      const report = JSON.stringify(diagnostics)
      if (report !== lastReport) printDiagnostics(diagnostics, root, {})
      lastReport = report
      const outcome =
        countErrors(diagnostics) > 0 ? summarize(diagnostics, {}) : `Built in ${Math.round(milliseconds)} ms`
      print(process.stderr, `${outcome}.\n`)
    },
    onFailure: printFailure,
    onReport: ({ text }) => print(process.stderr, `${printableLines(text)}\n`),
  })
  print(process.stdout, `${address}\n`)
}

export function addDevCommand(program: Command): void {
  program
    .command('dev')
    .description('show the project in a browser, and reload it as you edit')
    .argument('[dir]', 'the project folder', '.')
    .addOption(modeOption('development'))
    .option('--port <number>', 'the port on 127.0.0.1; 0 takes a free one', parsePort, DEFAULT_PORT)
    .option('--offline', 'make requests fail at once, and load nothing remote')
    .action(run)
}
