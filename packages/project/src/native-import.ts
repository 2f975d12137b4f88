// A bundle of its own, which Node loads itself. Code from V8's code cache, as the commands are, cannot use `import()`.
import { pathToFileURL } from 'node:url'

export function importFile(file: string): Promise<object> {
  return import(pathToFileURL(file).href) as Promise<object>
}
