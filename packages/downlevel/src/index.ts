// From IR to IR: newer syntax, into what WeChat's classic compilers accept.
export { helperScript, type HelperName } from './helper-script'
export { lowerTemplate, type LoweredTemplate, type TemplateOptions } from './markup'
export type { Plan } from './plan'
export { lowerSheet, type SheetFacts, type SheetOptions } from './styles'
export { planSheets, type PlannedProject, type PlannedSheet } from './styles/plan-sheets'
