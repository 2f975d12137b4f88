import { UsageError } from '@minac/compiler'
import { compileSet, compileToTrees, compileWithPlaceholders } from '@minac/compiler/files'
import { stringLiteral } from '@minac/emit'
import { levelOf, type Content, type Diagnostic } from '@minac/source'
import { parseArguments, readSources, runTool, writeOutput, type Arguments } from './arguments'

declare const PACKAGE_VERSION: string

const USAGE = `Usage: minac-wcsc [-lc] [-db] [-o OUTPUT] [-js | -st | -pc COUNT] <-sd CSS | -s NAME | SHEET> [IMPORTED SHEETS...]
  -lc            fail on CSS that wcsc would refuse
  -db            keep the output readable
  -o             write to this file, not to standard output
  -js            give a script that installs the sheet
  -pc            give an installer for each of the first COUNT sheets, as KEY=VALUE= pairs
  -st            print the tree of each sheet
  -cp            takes a class prefix and does nothing with it, as in wcsc
  -sd            take the sheet from this argument
  -s             read the sheet NAME from standard input
  --config-path  read further arguments from this file, one on each line
`

const SWITCHES = ['-lc', '-db', '-js', '-st']
const WITH_VALUE = ['-cp', '-o', '-pc', '-sd', '-s']

const APP_SHEET = './app.wxss'

/** Callers split the output at `=`, then read each value as the inside of a string literal. */
function escapeField(text: string): string {
  return text.replace(/[\\\n\r="']/g, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`)
}

function printPairs(lookUp: string, names: string[]): string {
  const installers = [...new Set([...names, APP_SHEET])].map((name) => [
    name,
    `(__wxssFor(${stringLiteral(name)})||function(){})`,
  ])
  const pairs = [['version', `minac-${PACKAGE_VERSION}`], ['comm', `var __wxssFor=${lookUp};`], ...installers]
  return pairs.map(([key, value]) => `${key}=${escapeField(value!)}=`).join('')
}

function emit({ flags }: Arguments, sources: [string, Content][]): { code: string; diagnostics: Diagnostic[] } {
  const minify = !flags.has('-db')
  const count = flags.get('-pc')
  const names = sources.map(([name]) => name)
  if (count !== undefined) {
    if (!/^\d+$/.test(count)) throw new UsageError(`The value of -pc must be a count, not ${count}.`)
    const { code, diagnostics } = compileSet(sources, 'wxss', { minify, installsAppSheet: true })
    return { code: printPairs(code, names.slice(0, Number(count))), diagnostics }
  }
  if (flags.has('-st')) return compileToTrees(sources, `minac-${PACKAGE_VERSION}`)
  if (!flags.has('-js')) return compileWithPlaceholders(sources, minify)
  const { code, diagnostics } = compileSet(sources, 'wxss', { minify, installsAppSheet: false })
  const prefix = 'typeof __wxAppSuffixCode__=="undefined"?void 0:__wxAppSuffixCode__'
  return { code: `${code}(${stringLiteral(names[0]!)})(${prefix});\n`, diagnostics }
}

async function compile(): Promise<string[]> {
  const args = parseArguments(SWITCHES, WITH_VALUE)
  const direct = args.flags.get('-sd')
  const sources = await readSources(args)
  if (direct !== undefined) sources.unshift(['argument.wxss', direct])
  if (sources.length === 0 && !args.flags.has('-pc')) throw new UsageError('No style sheet was named.')
  const { code, diagnostics } = emit(args, sources)
  const errors = diagnostics.filter(
    (fault) => fault.severity === 'error' || (args.flags.has('-lc') && levelOf(fault.code) === 'refused'),
  )
  if (errors.length === 0) writeOutput(args, code)
  return errors.map(({ file, start, message, hint }) => `${file}(${start.line}:${start.column}): ${message} ${hint}`)
}

export async function wcsc(): Promise<void> {
  if (process.argv.length > 2) return runTool(1, 'ERR: ', compile)
  process.stdout.write(USAGE)
}
