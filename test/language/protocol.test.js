// What LSP 3.17 asks of any server.
import { expect, onTestFinished, test } from 'vitest'
import { makeFolder } from '../support/project.js'
import { Client } from './client.js'

const START = { line: 0, character: 0 }

async function connect(textDocument = {}) {
  const client = await new Client(makeFolder()).start({ textDocument })
  onTestFinished(() => client.stop())
  return client
}

test('requests are refused before `initialize` and after `shutdown`', async () => {
  const client = new Client(makeFolder())
  const hover = () => client.askAt('hover', 'a.wxml', '<ima‸ge />')
  await expect(hover()).rejects.toMatchObject({ code: -32002 })
  await client.start()
  // The file was opened too early, and so is not open.
  expect(await client.ask('hover', 'a.wxml', { position: { line: 0, character: 3 } })).toBeNull()
  await client.connection.sendRequest('shutdown')
  await expect(hover()).rejects.toMatchObject({ code: -32600 })
  const exit = new Promise((resolve) => client.process.on('exit', resolve))
  await client.connection.sendNotification('exit')
  expect(await exit).toBe(0)
})

test('the server ends when its input does', async () => {
  const client = await new Client(makeFolder()).start()
  const exit = new Promise((resolve) => client.process.on('exit', resolve))
  client.process.stdin.end()
  expect(await exit).toBe(1)
})

test('a byte-order mark in the text counts as a character', async () => {
  const client = await connect()
  const diagnostics = client.nextDiagnostics('a.wxml')
  const { range } = await client.askAt('hover', 'a.wxml', '\uFEFF<ima‸ge wx:if="a" />')
  expect([range.start.character, (await diagnostics)[0].range.start.character]).toEqual([2, 14])
})

test('an editor gets only what it says it can take', async () => {
  const answersOf = async (client) => {
    const tags = await client.askAt('completion', 'a.wxml', '<‸')
    const values = await client.askAt('completion', 'a.wxss', '.a { color: ‸ }')
    const hover = await client.askAt('hover', 'a.wxml', '<view><ima‸ge wx:if="a" /></view>')
    const [symbol] = await client.ask('documentSymbol', 'a.wxml')
    const range = { start: START, end: START }
    const [action] = await client.ask('codeAction', 'a.wxml', { range, context: { diagnostics: [] } })
    return {
      hasLaterKinds: tags.some(({ kind }) => kind > 18),
      hasSnippets: values.some(({ insertTextFormat }) => insertTextFormat === 2),
      formats: [tags[0].documentation.kind, hover.contents.kind],
      hasFence: hover.contents.value.includes('```'),
      isTree: 'children' in symbol,
      isCommand: typeof action.command === 'string',
    }
  }
  const able = {
    completion: {
      completionItem: { snippetSupport: true, documentationFormat: ['markdown'] },
      completionItemKind: { valueSet: [1, 22] },
    },
    hover: { contentFormat: ['markdown'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
  }
  const expected = (can, format) => ({
    hasLaterKinds: can,
    hasSnippets: can,
    formats: [format, format],
    hasFence: can,
    isTree: can,
    isCommand: !can,
  })
  expect(await answersOf(await connect(able))).toEqual(expected(true, 'markdown'))
  expect(await answersOf(await connect())).toEqual(expected(false, 'plaintext'))
})

test('a fix that is a command is applied through the editor', async () => {
  const client = await connect()
  const applied = []
  client.connection.onRequest('workspace/applyEdit', ({ edit }) => ({ applied: applied.push(edit) > 0 }))
  await client.edit('a.wxss', ':root { top: 0 }')
  const [command] = await client.ask('codeAction', 'a.wxss', {
    range: { start: START, end: START },
    context: { diagnostics: [] },
  })
  await client.connection.sendRequest('workspace/executeCommand', command)
  expect(applied).toMatchObject([{ changes: { [client.uriOf('a.wxss')]: [{ newText: 'page' }] } }])
})
