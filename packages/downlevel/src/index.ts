// From IR to IR: newer syntax, into what WeChat's classic compilers accept.
export { helperScript } from './helper-script'
export { lowerTemplate, type LoweredTemplate } from './markup'
export type { Plan } from './plan'
export { lowerSheet } from './styles'
export type { SheetFacts, SheetOptions } from './styles/lowering'
export { planSheets, type PlannedProject, type PlannedSheet } from './styles/plan-sheets'
