import { loadBundle } from '@minac/project'
import type { Command } from 'commander'

export function addLspCommand(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for an editor')
    .option('--stdio', 'talk over standard input and output, which is the only way')
    .option('--clientProcessId <id>', 'stop when this process ends')
    .action(() => loadBundle<{ serve(): void }>('lsp').serve())
}
