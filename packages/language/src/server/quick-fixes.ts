// Code actions: the fixes that a diagnostic brings, and those that edit another file.
import { addToJson } from '@minac/project'
import { withoutExtension, type Diagnostic } from '@minac/source'
import { CodeActionKind, type CodeAction, type WorkspaceEdit } from 'vscode-languageserver'
import { forEditor } from './diagnostics/publisher'
import type { OpenFile } from './language'
import { rangeOf, toRange } from './positions'
import { guessRequests } from './wxml/component-search'
import { ownersOf } from './wxml/links'

export interface Editor {
  uriOf(origin: string): string
  canCreateFiles: boolean
}

interface Offer {
  title: string
  edit: WorkspaceEdit
}

function declare(
  { view }: OpenFile,
  config: string,
  tag: string,
  request: string,
  editor: Editor,
): WorkspaceEdit | undefined {
  const source = view.source(config)
  if (source && view.json(config).file.diagnostics.length > 0) return undefined
  const edit = addToJson(source?.text ?? '', ['usingComponents', tag], request)
  if (!edit) return undefined
  const uri = editor.uriOf(view.project.tree.originOfOwn(config))
  if (source) return { changes: { [uri]: [{ range: rangeOf(source, edit), newText: edit.text }] } }
  if (!editor.canCreateFiles) return undefined
  const start = { line: 0, character: 0 }
  const content = { range: { start, end: start }, newText: edit.text }
  return {
    documentChanges: [
      { kind: 'create', uri },
      { textDocument: { uri, version: null }, edits: [content] },
    ],
  }
}

function declarations(file: OpenFile, { start, end }: Diagnostic, editor: Editor): Offer[] {
  const { source, view } = file
  const tag = source.text.slice(source.offsetAt(start) + '<'.length, source.offsetAt(end))
  const isUnit = (base: string): boolean => !!view.project.tree.locate(`${base}.js`)
  const owners = ownersOf(file).filter(isUnit)
  return guessRequests(file, tag).flatMap((request) =>
    owners.flatMap((base) => {
      const edit = declare(file, `${base}.json`, tag, request, editor)
      const where = base === withoutExtension(source.path) ? '' : ` of ${base}.json`
      return edit ? { title: `Add \`${request}\` to \`usingComponents\`${where}`, edit } : []
    }),
  )
}

export function quickFixesFor(diagnostic: Diagnostic, file: OpenFile, uri: string, editor: Editor): CodeAction[] {
  const own = (diagnostic.fixes ?? []).map(({ title, edits }): Offer => {
    return { title, edit: { changes: { [uri]: edits.map((edit) => ({ range: toRange(edit), newText: edit.text })) } } }
  })
  const offers = diagnostic.code === 'unknown-tag' ? [...declarations(file, diagnostic, editor), ...own] : own
  return offers.map((offer) => ({ ...offer, kind: CodeActionKind.QuickFix, diagnostics: [forEditor(diagnostic)] }))
}
