import path from 'node:path'
import { Option, type Command } from 'commander'
import { fromWorkingFolder } from './format/words'
import { TEMPLATE_NAMES, type TemplateName } from './init/templates'
import { print, printable } from './printable'
import { EXIT, printDiagnostics } from './report'

async function run(folder: string, { template }: { template?: TemplateName }): Promise<void> {
  const root = path.resolve(folder)
  const { planInit, writePlan } = await import('./init/plan')
  const plan = planInit(root, template)
  if (plan.faults.length > 0) {
    printDiagnostics(plan.faults, root, {})
    process.exitCode = EXIT.faults
    return print(process.stderr, 'Nothing was written.\n')
  }
  writePlan(root, plan)
  const lines = [...plan.changes.map(({ summary }) => summary), ...plan.notes]
  if (plan.changes.length === 0) lines.push('Nothing is missing.')
  else {
    const where = fromWorkingFolder(root)
    lines.push('', `Next${root === process.cwd() ? '' : `, in ${where}`}:`, '  npm install', '  npx minac dev')
  }
  print(process.stdout, `${lines.map(printable).join('\n')}\n`)
}

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('make a small app; or, in an existing project, add what is missing')
    .argument('[dir]', 'the project folder', '.')
    .addOption(new Option('--template <name>', 'what a new app is written in (default: js)').choices(TEMPLATE_NAMES))
    .action(run)
}
