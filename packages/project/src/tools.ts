import { createRequire } from 'node:module'
import path from 'node:path'

/** An npm package that minac does not ship: the project's own copy, or else one installed beside minac. */
export function loadTool<Tool>(root: string, name: string): Tool | undefined {
  for (const folder of [root, __dirname]) {
    const require = createRequire(path.join(folder, 'package.json'))
    try {
      require.resolve(name)
    } catch {
      continue
    }
    return require(name) as Tool
  }
  return undefined
}
