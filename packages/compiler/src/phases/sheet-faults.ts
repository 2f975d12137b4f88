// The faults of Less or Sass, in a sheet that nobody may have meant to be compiled.
import { needsPreprocessor, type Location, type Project } from '@minac/project'
import { diagnosticAt, startOfFile, withoutExtension, type Diagnostic } from '@minac/source'

/** `installed` is in a package from a registry. `standalone` is in a library, and belongs to no component. */
type SheetRole = 'installed' | 'standalone' | undefined

export function roleOfSheet({ tree, settings }: Project, { path, origin }: Location): SheetRole {
  if (!needsPreprocessor(origin)) return undefined
  if (tree.mountOf(path) && !tree.isShared(path)) return 'installed'
  return settings.isPublished && !tree.locate(`${withoutExtension(path)}.wxml`) ? 'standalone' : undefined
}

export function weighSheetFault(fault: Diagnostic, role: SheetRole, origin: string): Diagnostic {
  if (role === undefined) return fault
  if (role === 'installed')
    return diagnosticAt(startOfFile(origin), 'uncompiled-package-sheet', { problem: fault.message })
  return { ...fault, hint: `${fault.hint} If \`${origin}\` is only a part of other sheets, start its name with \`_\`.` }
}
