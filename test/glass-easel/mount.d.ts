export function minacCode(files: Record<string, string>): string
export function peerCode(files: Record<string, string>): string
export function createWindow(): {
  window: { eval(code: string): Record<string, object> }
  mount(content: object, data: object): { setData(changes: object): void }
}
