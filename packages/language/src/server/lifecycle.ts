// Before `initialize` and after `shutdown`, the protocol has requests refused, and notifications but `exit` dropped.
import {
  createConnection,
  ErrorCodes,
  Message,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node'
import type { Connection, ResponseMessage } from 'vscode-languageserver/node'

const NOT_YET = { code: ErrorCodes.ServerNotInitialized, message: 'The server has not been initialized.' }
const NO_LONGER = { code: ErrorCodes.InvalidRequest, message: 'The server has been shut down.' }

export function connect(): Connection {
  const writer = new StreamMessageWriter(process.stdout)
  let refusal: typeof NOT_YET | typeof NO_LONGER | undefined = NOT_YET
  const handleMessage = (message: Message, next: (message: Message) => void): void => {
    const method = 'method' in message ? message.method : undefined
    if (method === 'initialize' && refusal === NOT_YET) refusal = undefined
    if (!refusal || method === 'exit') next(message)
    else if (Message.isRequest(message))
      void writer.write({ jsonrpc: '2.0', id: message.id, error: refusal } as ResponseMessage)
    if (method === 'shutdown') refusal ??= NO_LONGER
  }
  // Given a reader in place of the stream, the library no longer ends the process when the editor goes.
  process.stdin.on('close', () => process.exit(refusal === NO_LONGER ? 0 : 1))
  return createConnection(new StreamMessageReader(process.stdin), writer, { messageStrategy: { handleMessage } })
}
