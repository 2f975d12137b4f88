import type { Template } from '@minac/ir'
import type { Reporter } from '@minac/source'
import { lowerBinding } from '../bindings'
import type { HelperName } from '../helper-script'
import type { TemplatePlan } from '../plan'
import { renameClasses } from './classes'
import { lowerLet } from './let'
import { Lowering } from './lowering'
import { mapBindings, mapNodes, withValues } from './rewrite'
import { separateScopes } from './scopes'
import { lowerSlots } from './slots'
import { lowerTemplateData } from './template-data'
import { lowerText } from './text'

interface TemplateOptions {
  /** It is written in the newer dialect, but runs on the classic framework. */
  changesDialect: boolean
  /** It runs on the classic framework, and has bindings that wcc refuses. */
  hasNewerBindings: boolean
  /** It is printed in the classic dialect. */
  isClassic: boolean
  plan?: TemplatePlan
}

export interface LoweredTemplate {
  /** The same object where nothing was lowered. */
  template: Template
  /** The functions of the helper script that it calls, and its name for that module. Linking declares the module. */
  helpers?: { module: string; functions: HelperName[] }
}

type Pass = (template: Template, lowering: Lowering) => Template

const lowerBindings: Pass = (template, lowering) =>
  mapNodes(template, (node) => withValues(node, (value) => mapBindings(value, (part) => lowerBinding(part, lowering))))

/** `class:` and `style:` need no pass: in the IR they are parts of `class` and `style`. */
const DIALECT_PASSES: Pass[] = [separateScopes, lowerSlots, lowerLet]
const BINDING_PASSES: Pass[] = [lowerText, lowerBindings, lowerTemplateData]

export function lowerTemplate(written: Template, reporter: Reporter, options: TemplateOptions): LoweredTemplate {
  const { changesDialect, hasNewerBindings, isClassic, plan } = options
  const lowering = new Lowering(reporter)
  lowering.modules = new Set(written.modules.map(({ name }) => name))
  const run = (passes: Pass[], first: Template): Template => passes.reduce((ir, pass) => pass(ir, lowering), first)

  let template = changesDialect ? run(DIALECT_PASSES, written) : written
  if (plan) template = renameClasses(template, lowering, plan)
  if (isClassic && (hasNewerBindings || template !== written)) template = run(BINDING_PASSES, template)
  const functions = [...lowering.helpers].sort()
  return { template, helpers: functions.length > 0 ? { module: lowering.prefix, functions } : undefined }
}
