// The command lines of wcc and wcsc. Their long flags have one dash, which no common parser of arguments takes.
import fs from 'node:fs'
import { UsageError } from '@minac/compiler'
import { DiskHost } from '@minac/project'
import { decode, LIMITS, type Content } from '@minac/source'
import { printErrorLine } from '../printable'

export interface Arguments {
  /** The last value that each flag was given; a switch has ''. The flag that was given last comes last. */
  flags: Map<string, string>
  files: string[]
}

export function readText(file: string): string {
  try {
    return decode(fs.readFileSync(file)).text
  } catch (error) {
    throw new UsageError(`Cannot read ${file} (${(error as NodeJS.ErrnoException).code}).`)
  }
}

/** `--config-path FILE` stands for that file's lines, one argument on each. */
function expandConfig(args: string[]): string[] {
  const at = args.indexOf('--config-path')
  if (at < 0) return args
  if (at === args.length - 1) throw new UsageError('The flag --config-path needs a value.')
  const text = readText(args[at + 1]!)
  const lines = text.split(/\r?\n/).filter(Boolean)
  return [...args.slice(0, at), ...lines, ...expandConfig(args.slice(at + 2))]
}

export function parseArguments(switches: string[], withValue: string[]): Arguments {
  const args = expandConfig(process.argv.slice(2))
  const parsed: Arguments = { flags: new Map(), files: [] }
  for (let i = 0; i < args.length; i++) {
    const arg = args[i]!
    if (!arg.startsWith('-')) {
      parsed.files.push(arg)
      continue
    }
    if (![...switches, ...withValue].includes(arg)) throw new UsageError(`minac does not support the flag ${arg}.`)
    const value = switches.includes(arg) ? '' : args[++i]
    if (value === undefined) throw new UsageError(`The flag ${arg} needs a value.`)
    parsed.flags.delete(arg)
    parsed.flags.set(arg, value)
  }
  return parsed
}

/** The value of whichever of these flags was given last. */
export function lastValueOf({ flags }: Arguments, ...names: string[]): string | undefined {
  return [...flags].findLast(([name]) => names.includes(name))?.[1]
}

/** With `-s NAME`, standard input is the first source. */
export async function readSources({ flags, files }: Arguments): Promise<[string, Content][]> {
  const host = new DiskHost(process.cwd())
  const name = flags.get('-s')
  const sources = files
    .filter((file) => file !== name)
    .map((file): [string, Content] => [file, host.read(file, LIMITS.fileBytes)])
  return name === undefined ? sources : [[name, Buffer.concat(await process.stdin.toArray())], ...sources]
}

/** The process then ends by itself, so that a pipe gets all of the output. */
export function writeOutput(args: Arguments, text: string): void {
  const file = lastValueOf(args, '-o', '-om')
  if (file === undefined) return void process.stdout.write(text)
  try {
    fs.writeFileSync(file, text)
  } catch (error) {
    throw new UsageError(`Cannot write ${file} (${(error as NodeJS.ErrnoException).code}).`)
  }
}

/** Runs `compile`, which gives the lines of its errors; any failure ends with the original's status. */
export async function runTool(failure: number, prefix: string, compile: () => Promise<string[]>): Promise<void> {
  const errors = await compile().catch((error: unknown) => {
    if (error instanceof UsageError) return [error.message]
    throw error
  })
  for (const line of errors) printErrorLine(prefix + line)
  if (errors.length > 0) process.exitCode = failure
}
