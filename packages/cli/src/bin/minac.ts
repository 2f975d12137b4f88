import type * as commands from '../minac'
import { launch } from '../launch'

const purpose = ['build', 'check', 'size', 'dev', 'lsp'].find((command) => command === process.argv[2]) ?? 'help'
void launch<typeof commands>('@minac/cli', purpose).minac()
