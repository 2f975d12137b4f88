import path from 'node:path'
import type * as commands from '../index'
import { launch } from '../launch'

void launch<typeof commands>(path.join(__dirname, '../cli.cjs'), 'wcc').wcc()
