import type { Target } from '../options/choices'
import { glassEasel } from './glass-easel'
import { gwx } from './gwx'
import type { Backend } from './target'
import { weapp } from './weapp'

export const BACKENDS: Record<Target, Backend> = { gwx, 'glass-easel': glassEasel, weapp }
