// A file is lowered knowing no other. Where the project gives one of its paths another meaning, that is put in here.
import { addressOf, walkTemplate } from './survey'
import type { ViewFile } from './view-file'

export interface Redirects {
  /** By the path that a reference has as it is written: the file that it means. */
  files: Record<string, string>
  /** By the address of an image or the like: the one to write in its place. */
  addresses: Record<string, string>
}

/** Changes the IR in place. */
export function redirect(file: ViewFile, { files, addresses }: Redirects): void {
  for (const reference of file.ir.references) {
    if (Object.hasOwn(files, reference.path))
      Object.assign(reference, { path: files[reference.path], isRedirected: true })
  }
  if (file.language !== 'wxml') return
  walkTemplate(file.ir, (node) => {
    if (node.kind !== 'element') return
    for (const attribute of node.attributes) {
      const address = addressOf(node.tag, attribute)
      if (address === undefined || !Object.hasOwn(addresses, address)) continue
      const { start, end, parts } = attribute.value!
      attribute.value = { start, end, parts: [(parts[0] as string).replace(address, () => addresses[address]!)] }
    }
  })
}
