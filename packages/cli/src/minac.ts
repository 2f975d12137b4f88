import { UsageError } from '@minac/compiler'
import { Command, CommanderError } from 'commander'
import { addBuildCommand } from './build-command'
import { addCheckCommand } from './check-command'
import { EXIT } from './report'
import { addSizeCommand } from './size-command'

declare const PACKAGE_VERSION: string

function statusOf(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.wrongCall
  if (!(error instanceof UsageError)) {
    // Left to Node, it would be shown with its line of the bundle, which is most of minac.
    process.stderr.write(`This is a fault in minac. Please report it.\n${(error as Error).stack}\n`)
    return EXIT.faults
  }
  process.stderr.write(`error: ${error.message}\n`)
  return EXIT.wrongCall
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
    .exitOverride()
  addBuildCommand(program)
  addCheckCommand(program)
  addSizeCommand(program)
  try {
    await program.parseAsync()
  } catch (error) {
    process.exitCode = statusOf(error)
  }
}
