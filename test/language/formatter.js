// Real Prettier with the built plugin.
import { createRequire } from 'node:module'
import * as prettier from 'prettier'

export const PLUGIN = createRequire(import.meta.url).resolve('../../dist/prettier.mjs')

/** The language is inferred from `file`, as on the command line. */
export function format(file, text, options = {}) {
  return prettier.format(text, { filepath: file, plugins: [PLUGIN], ...options })
}

/** Formats a map from path to text. Also lists the files that a second run changes, and those that the safety net keeps. */
export async function formatAll(sources, options) {
  const result = { files: {}, unstable: [], kept: [] }
  for (const [file, text] of Object.entries(sources)) {
    process.env.PRETTIER_DEBUG = '1'
    let formatted
    try {
      formatted = await format(file, text, options)
    } catch (error) {
      if (!error.message.includes('is kept as it is')) throw new Error(`${file}: ${error.message}`, { cause: error })
      result.kept.push(`${file}: ${error.message}`)
    } finally {
      delete process.env.PRETTIER_DEBUG
    }
    formatted ??= await format(file, text, options)
    result.files[file] = formatted
    if ((await format(file, formatted, options)) !== formatted) result.unstable.push(file)
  }
  return result
}
