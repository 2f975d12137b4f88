// Compares the built minac with wcc and wcsc on `.cases` files and source folders. See README.md.
import fs from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { loadCases } from './cases.js'
import { compareCase, compareFolder, faultsOf } from './comparison.js'
import { loadMinac } from './minac.js'
import { official } from './official.js'

const { values: flags, positionals: inputs } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', default: '' },
    seed: { type: 'string', default: '1' },
    samples: { type: 'string', default: '6' },
    show: { type: 'boolean', default: false },
  },
})
const candidate = flags.show ? official : loadMinac()
const options = { seed: Number(flags.seed), samples: Number(flags.samples) }

/** Yields what counts as one pass or failure: a case, or a file of a folder. */
function* resultsOf(input) {
  if (fs.statSync(input).isDirectory()) {
    for (const verdict of compareFolder(path.resolve(input), candidate, options)) {
      yield { name: input, verdicts: [verdict], data: [] }
    }
    return
  }
  for (const item of loadCases(input).filter(({ title }) => title.includes(flags.only))) {
    const verdicts = compareCase(item, candidate, options)
    yield { name: `${path.basename(input)}: ${item.title}`, verdicts, data: item.data }
  }
}

function showOfficial({ name, verdicts, data }) {
  for (const { file, refusal, expected = [] } of verdicts) {
    if (refusal) console.log(`# ${name}\n${refusal}`)
    for (const { input, lines } of expected.slice(0, data.length || 1)) {
      console.log(`# ${name} ${file} ${input}\n${lines.join('\n')}`)
    }
  }
}

const count = { passed: 0, failed: 0 }
for (const input of inputs) {
  for (const result of resultsOf(input)) {
    if (flags.show) showOfficial(result)
    const faults = faultsOf(result.verdicts)
    if (faults) console.log(`FAIL ${result.name} ${faults}`)
    count[faults ? 'failed' : 'passed'] += 1
  }
}
console.log(`${count.passed} passed, ${count.failed} failed`)
process.exitCode = count.failed > 0 || count.passed === 0 ? 1 : 0
