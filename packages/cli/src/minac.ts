import { UsageError } from '@minac/compiler'
import { Command, CommanderError } from 'commander'
import { addBuildCommand } from './build-command'
import { EXIT } from './report'
import { addSizeCommand } from './size-command'

declare const PACKAGE_VERSION: string

function statusOf(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.wrongCall
  if (!(error instanceof UsageError)) throw error
  process.stderr.write(`error: ${error.message}\n`)
  return EXIT.wrongCall
}

export async function minac(): Promise<void> {
  const program = new Command('minac')
    .description('An open compiler for WeChat mini programs')
    .version(PACKAGE_VERSION)
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride()
  addBuildCommand(program)
  addSizeCommand(program)
  try {
    await program.parseAsync()
  } catch (error) {
    process.exitCode = statusOf(error)
  }
}
