import { UsageError } from '@minac/compiler'
import { Command, CommanderError } from 'commander'
import { addBuildCommand } from './build-command'
import { addCheckCommand } from './check-command'
import { addDevCommand } from './dev-command'
import { addInitCommand } from './init-command'
import { addLspCommand } from './lsp-command'
import { printErrorLine } from './printable'
import { EXIT, printFailure } from './report'
import { addSizeCommand } from './size-command'

declare const PACKAGE_VERSION: string

function statusOf(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.wrongCall
  printFailure(error)
  return error instanceof UsageError ? EXIT.wrongCall : EXIT.faults
}

/** Commander quotes the wrong argument as it was given, and may add a suggestion on a line of its own. */
function printCommanderError(message: string): void {
  printErrorLine(message.trimEnd().replace('\n(Did you mean', ' (Did you mean'))
}

export async function minac(): Promise<void> {
  // A reader such as `head` may leave before the end, which is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error
  })
  const program = new Command('minac')
    .description('An open compiler for WeChat mini programs')
    .version(PACKAGE_VERSION)
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({ outputError: printCommanderError })
    .exitOverride()
  addInitCommand(program)
  addBuildCommand(program)
  addCheckCommand(program)
  addSizeCommand(program)
  addLspCommand(program)
  addDevCommand(program)
  try {
    await program.parseAsync()
  } catch (error) {
    process.exitCode = statusOf(error)
  }
}
