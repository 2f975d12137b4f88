import { UsageError } from '@minac/compiler'
import { compileAsWcc, compileLazily, type WccOptions } from '@minac/compiler/files'
import { describeDiagnostic, isIdentifier } from '@minac/source'
import { lastValueOf, parseArguments, readSources, readText, runTool, writeOutput, type Arguments } from './arguments'

const USAGE = `Usage: minac-wcc [-d] [-o OUTPUT] [-gn NAME] [-cc|-xc COMPONENTS] [-cb FILE] [-ll PAGES] <FILES... | -s NAME>
  -d, -ds        keep the output readable
  -o, -om        write to this file, not to standard output
  -gn            name the global function NAME, not $gwx
  -cc            mark the nodes that hold custom components: "COUNT FILE COUNT TAG... FILE COUNT TAG..."
  -xc            as -cc, and keep only components, slots and what leads to them
  --split        part the words of -cc and -xc by this text, not by spaces
  -cb            run this script at each look-up, and call the hooks that it sets round each render
  -ll            give JSON with a common script, and one for each of "PAGE,PAGE..."
  -s             read the file NAME from standard input
  --config-path  read further arguments from this file, one on each line
`

const SWITCHES = ['-d', '-ds']
const WITH_VALUE = ['-o', '-om', '-gn', '-cc', '-xc', '--split', '-cb', '-ll', '-s']

/** The tags in "COUNT FILE COUNT TAG... FILE COUNT TAG...". */
function readComponents(args: Arguments): Set<string> | undefined {
  const list = lastValueOf(args, '-cc', '-xc')
  if (list === undefined) return undefined
  const words = list.trim().split(args.flags.get('--split') || /\s+/)
  const tags = new Set<string>()
  let at = 1
  while (at < words.length) {
    const count = words[at + 1] ?? ''
    if (!/^\d+$/.test(count)) throw new UsageError(`The list of components lacks a count after ${words[at]}.`)
    const end = at + 2 + Number(count)
    for (const tag of words.slice(at + 2, end)) tags.add(tag)
    at = end
  }
  return tags
}

/** wcc's usage says that `-om` takes a list of components, but wcc reads it as `-o`. */
function checkOutputName(args: Arguments): void {
  if (!/^\d+(\s|$)/.test(args.flags.get('-om') ?? '')) return
  throw new UsageError(
    'The flag -om does nothing with a list of components: wcc takes it for the name of the output file. Use -cc or -xc.',
  )
}

function readOptions(args: Arguments): WccOptions {
  const { flags } = args
  const callbackFile = flags.get('-cb')
  return {
    minify: !flags.has('-d') && !flags.has('-ds'),
    components: readComponents(args),
    isCut: [...flags.keys()].findLast((flag) => flag === '-cc' || flag === '-xc') === '-xc',
    callback: callbackFile === undefined ? undefined : readText(callbackFile),
  }
}

async function compile(): Promise<string[]> {
  const args = parseArguments(SWITCHES, WITH_VALUE)
  checkOutputName(args)
  const name = args.flags.get('-gn') ?? '$gwx'
  if (!isIdentifier(name)) throw new UsageError(`The value of -gn must be a JavaScript name, not ${name}.`)
  const options = readOptions(args)
  const pages = args.flags.get('-ll')?.split(',')
  const sources = await readSources(args)
  const { code, diagnostics } = pages ? compileLazily(sources, pages, name, options) : compileAsWcc(sources, options)
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  if (errors.length === 0) writeOutput(args, pages ? code : `${name}=${code};\n`)
  return errors.map(describeDiagnostic)
}

export async function wcc(): Promise<void> {
  if (process.argv.length > 2) return runTool(255, '', compile)
  process.stdout.write(USAGE)
  process.exitCode = 1
}
