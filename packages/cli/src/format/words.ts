import path from 'node:path'
import { toPosix } from '@minac/project'
import type { Diagnostic } from '@minac/source'
import type { Verbosity } from '../selection'

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

export function countErrors(diagnostics: Diagnostic[]): number {
  return diagnostics.filter((diagnostic) => diagnostic.severity === 'error').length
}

export function summarize(diagnostics: Diagnostic[], { quiet }: Verbosity): string {
  const errors = countErrors(diagnostics)
  if (quiet) return counted(errors, 'error')
  return `${counted(errors, 'error')}, ${counted(diagnostics.length - errors, 'warning')}`
}

/** The path as a terminal or an editor can follow it. */
export function fromWorkingFolder(file: string): string {
  const relative = path.relative('.', file)
  return relative.startsWith('..') ? file : relative || '.'
}

/** As a CI service needs it: from the working folder, with `/` on every system. */
export function linkPathOf(root: string, file: string): string {
  return toPosix(path.relative('.', path.resolve(root, file)))
}

export function withHint({ message, hint }: Diagnostic): string {
  return hint ? `${message}\n${hint}` : message
}
