const HEADER_BYTES = 14

/** WeChat's container: a header, an index of names with offsets and sizes, then the files as they are. */
export function packWxapkg(files: [path: string, content: string | Uint8Array][]): Uint8Array {
  const integer = (value: number): Buffer => {
    const bytes = Buffer.alloc(4)
    bytes.writeUInt32BE(value)
    return bytes
  }
  const entries = files.map(([path, content]) => ({ name: Buffer.from(`/${path}`), data: Buffer.from(content) }))
  const indexBytes = entries.reduce((sum, { name }) => sum + 12 + name.length, 4)
  let offset = HEADER_BYTES + indexBytes
  const index = entries.flatMap(({ name, data }) => {
    const start = offset
    offset += data.length
    return [integer(name.length), name, integer(start), integer(data.length)]
  })
  const header = [
    Buffer.of(0xbe),
    integer(0),
    integer(indexBytes),
    integer(offset - HEADER_BYTES - indexBytes),
    Buffer.of(0xed),
  ]
  return Buffer.concat([...header, integer(entries.length), ...index, ...entries.map(({ data }) => data)])
}
