import type * as commands from '../classic'
import { launch } from '../launch'

void launch<typeof commands>('@minac/cli/classic', 'wcsc').wcsc()
