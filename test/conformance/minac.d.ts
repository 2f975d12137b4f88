interface Diagnosed {
  diagnostics: { severity: string; message: string }[]
}

export const MINAC_CLI: string
export function loadMinac(): {
  build(options: { root: string; write: boolean }): Promise<Diagnosed>
  compileTemplates(files: Record<string, string>): Diagnosed & { code: string }
}
