// Writes the files that are made from the source. With --check it only tells which are stale.
import fs from 'node:fs'
import { diagnosticsPage } from './diagnostics-page'
import { grammarFiles } from './grammar-files'

for (const [file, text] of Object.entries({ ...grammarFiles(), 'docs/diagnostics.md': diagnosticsPage() })) {
  if (!process.argv.includes('--check')) fs.writeFileSync(file, text)
  else if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== text) {
    console.error(`${file} is stale: run \`npm run generate\`.`)
    process.exitCode = 1
  }
}
