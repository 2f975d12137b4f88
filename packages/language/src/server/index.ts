// `minac lsp`: the protocol's requests, each handed to the language of its file.
import { extensionOf } from '@minac/source'
import { TextDocument } from 'vscode-languageserver-textdocument'
import {
  CodeActionKind,
  TextDocuments,
  TextDocumentSyncKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type ServerCapabilities,
  type TextDocumentClientCapabilities,
  type TextDocumentIdentifier,
  type WorkspaceEdit,
} from 'vscode-languageserver/node'
import { complete, definitionAt, flatten, hover } from './answers'
import { config } from './config'
import { Publisher } from './diagnostics/publisher'
import type { Language, OpenFile } from './language'
import { connect } from './lifecycle'
import { offsetOf, rangeOf } from './positions'
import { quickFixesFor } from './quick-fixes'
import { fileOf, Workspace } from './workspace/workspace'
import { wxml } from './wxml'
import { wxs } from './wxs'
import { wxss } from './wxss'

declare const PACKAGE_VERSION: string

const LANGUAGES: Record<string, Language> = { '.wxml': wxml, '.wxss': wxss, '.wxs': wxs, '.json': config }

const APPLY_FIX = 'minac.applyFix'

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['<', '/', '.', ':', '"', "'", '{'] },
  hoverProvider: true,
  definitionProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  executeCommandProvider: { commands: [APPLY_FIX] },
}

export function serve(): void {
  const connection = connect()
  const documents = new TextDocuments(TextDocument)
  const workspace = new Workspace(documents)
  const publisher = new Publisher(connection, workspace)
  let client: TextDocumentClientCapabilities = {}
  let canCreateFiles = false

  async function answer<Result>(
    { uri }: TextDocumentIdentifier,
    ask: (language: Language, file: OpenFile) => Result | Promise<Result>,
  ): Promise<Result | null> {
    await publisher.whenConfigured(uri)
    try {
      const file = workspace.open(uri)
      const language = file && LANGUAGES[extensionOf(file.source.origin)]
      return language ? await ask(language, file) : null
    } catch (error) {
      // Text that is nested beyond all reason has no answer. Its diagnostics say why.
      if (error instanceof RangeError) return null
      throw error
    }
  }

  async function quickFixes({ textDocument: { uri }, range, context }: CodeActionParams): Promise<CodeAction[]> {
    if (context.only && !context.only.includes(CodeActionKind.QuickFix)) return []
    const onLines = (await publisher.diagnosticsOf(uri)).filter(
      ({ start, end }) => start.line - 1 <= range.end.line && end.line - 1 >= range.start.line,
    )
    const file = onLines.length > 0 ? workspace.open(uri) : undefined
    if (!file) return []
    const editor = { uriOf: (origin: string) => workspace.uriOf(file.view.home.root, origin), canCreateFiles }
    return onLines.flatMap((diagnostic) => quickFixesFor(diagnostic, file, uri, editor))
  }

  function refresh(): void {
    workspace.refresh()
    publisher.checkAll()
  }

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    client = capabilities.textDocument ?? {}
    canCreateFiles = capabilities.workspace?.workspaceEdit?.resourceOperations?.includes('create') ?? false
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? '']
    workspace.folders = uris.flatMap((uri) => fileOf(uri) ?? [])
    return { capabilities: CAPABILITIES, serverInfo: { name: 'minac', version: PACKAGE_VERSION } }
  })

  // A change follows each opening, and starts the check.
  documents.onDidOpen(() => workspace.refresh())
  documents.onDidChangeContent(({ document }) => {
    const home = workspace.homeOf(document.uri)
    if (home) publisher.check(home.root)
  })
  documents.onDidSave(refresh)
  documents.onDidClose(refresh)

  connection.onCompletion(({ textDocument, position }) =>
    answer(textDocument, (language, file) =>
      complete(language, file, offsetOf(file.source, position), client.completion),
    ),
  )
  connection.onHover(({ textDocument, position }) =>
    answer(textDocument, (language, file) =>
      hover(language, file, offsetOf(file.source, position), client.hover?.contentFormat),
    ),
  )
  connection.onDefinition(({ textDocument, position }) =>
    answer(textDocument, async (language, file) => {
      const place = await definitionAt(language, file, offsetOf(file.source, position))
      if (!place) return null
      return { uri: workspace.uriOf(file.view.home.root, place.source.origin), range: rangeOf(place.source, place) }
    }),
  )
  connection.onDocumentSymbol(({ textDocument }) =>
    answer(textDocument, (language, file) => {
      const symbols = language.symbols(file)
      return client.documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flatten(symbols, textDocument.uri)
    }),
  )
  connection.onFoldingRanges(({ textDocument }) => answer(textDocument, (language, file) => language.folds(file)))
  connection.onCodeAction(async (request) => {
    const actions = await quickFixes(request)
    if (client.codeAction?.codeActionLiteralSupport) return actions
    // Such an editor knows only commands, and sends the one that was chosen back.
    return actions.map(({ title, edit }) => ({ title, edit, command: APPLY_FIX, arguments: [edit] }) as Command)
  })
  connection.onExecuteCommand((command) => connection.workspace.applyEdit(command.arguments![0] as WorkspaceEdit))

  documents.listen(connection)
  connection.listen()
}
