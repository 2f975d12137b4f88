import { compileSet, describeDiagnostic, isIdentifier, normalizePath, UsageError } from '@minac/compiler'
import { parseArguments, readSources, runTool, writeOutput, type FlagKinds } from './arguments'

const USAGE = `Usage: minac-wcc [-d] [-o OUTPUT] [-gn NAME] [-cc COMPONENTS] <FILES... | -s NAME>
  -d, -ds        keep the output readable
  -o             write to this file, not to standard output
  -gn            name the global function NAME, not $gwx
  -cc            mark the nodes that hold custom components: "COUNT FILE COUNT TAG... FILE COUNT TAG..."
  -s             read the file NAME from standard input
  --config-path  read further arguments from this file, one on each line
Not supported: -xc, -om, -cb, -ll.
`

const FLAGS: FlagKinds = {
  '-d': 'switch',
  '-ds': 'switch',
  '-o': 'value',
  '-gn': 'value',
  '-cc': 'value',
  '-s': 'value',
}

function readComponents(list: string): Map<string, Set<string>> {
  const words = list.trim().split(/\s+/).slice(1)
  const components = new Map<string, Set<string>>()
  while (words.length > 0) {
    const [file, count] = words.splice(0, 2)
    if (!/^\d+$/.test(count ?? '')) throw new UsageError(`The value of -cc lacks a count after ${file}.`)
    components.set(normalizePath(file!), new Set(words.splice(0, Number(count))))
  }
  return components
}

async function compile(): Promise<string[]> {
  const args = parseArguments(process.argv.slice(2), FLAGS)
  const { flags } = args
  const name = flags.get('-gn')?.at(-1) ?? '$gwx'
  if (!isIdentifier(name)) throw new UsageError(`The value of -gn must be a JavaScript name, not ${name}.`)
  const components = readComponents(flags.get('-cc')?.at(-1) ?? '')
  const { code, diagnostics } = compileSet(await readSources(args), 'wxml', {
    minify: !flags.has('-d') && !flags.has('-ds'),
    hintsFor: (label) => ({ label, components: components.get(normalizePath(label)) }),
  })
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  if (errors.length === 0) writeOutput(args, `${name}=${code};\n`)
  return errors.map(describeDiagnostic)
}

export async function wcc(): Promise<void> {
  if (process.argv.length > 2) return runTool(255, '', compile)
  process.stdout.write(USAGE)
  process.exitCode = 1
}
