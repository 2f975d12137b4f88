// MINAC_MUTANTS=5000 makes the long run; MINAC_SEED picks other mutants.
import { spawnSync } from 'node:child_process'
import vm from 'node:vm'
import { expect, test } from 'vitest'
import { officialCanRun, wccCommand, wcscCommand } from '../conformance/official.js'
import { seededRandom } from '../conformance/sample-data.js'
import { makeFolder, runMinac } from '../support/project.js'
import { LANGUAGES, mutate, readOriginals, SHARED_FILES } from './mutants.js'

const count = Number(process.env.MINAC_MUTANTS ?? 900)

function isJavaScript(code) {
  try {
    return !!new vm.Script(code)
  } catch {
    return false
  }
}

/** wcc sometimes exits with 0 after printing a script that cannot load, which WeChat cannot run either. */
function officialAccepts(root, { file, language }) {
  const [binary, ...args] =
    language === 'wxss'
      ? wcscCommand({ wxssList: [file, 'shared.wxss'] })
      : wccCommand({
          wxmlList: ['shared.wxml', ...(language === 'wxml' ? [file] : [])],
          wxsList: ['shared.wxs', ...(language === 'wxs' ? [file] : [])],
        })
  const { status, stdout } = spawnSync(binary, args, { cwd: root, encoding: 'utf8', timeout: 5000 })
  return status === 0 && (language === 'wxss' || isJavaScript(stdout))
}

test.skipIf(!officialCanRun())(
  'check agrees with wcc and wcsc on 99% of mutated real files',
  { timeout: 900_000 },
  () => {
    const random = seededRandom(Number(process.env.MINAC_SEED ?? 1))
    const originals = LANGUAGES.map(readOriginals)
    const mutants = Array.from({ length: count }, (_, i) => {
      const [language, texts] = [LANGUAGES[i % 3], originals[i % 3]]
      return {
        file: `m${i}.${language}`,
        language,
        ...mutate(texts[Math.floor(random() * texts.length)], language, random),
      }
    })
    const root = makeFolder({ ...SHARED_FILES, ...Object.fromEntries(mutants.map(({ file, text }) => [file, text])) })
    const { diagnostics } = JSON.parse(runMinac(['check', root, '--format', 'json']).stdout)
    const errors = new Map(
      diagnostics.filter(({ severity }) => severity === 'error').map(({ file, code }) => [file, code]),
    )

    const disputes = mutants
      .filter((mutant) => officialAccepts(root, mutant) === errors.has(mutant.file))
      .map(({ file, language, context }) => `${language} ${errors.get(file) ?? 'accepted'} ${JSON.stringify(context)}`)
      .sort()
    if (process.env.MINAC_MUTANTS)
      console.log(`${errors.size} of ${count} refused; ${disputes.length} disputed:\n${disputes.join('\n')}`)
    expect(errors.size / count).toSatisfy((share) => share > 0.25 && share < 0.75)
    expect(disputes.length / count, disputes.join('\n')).toBeLessThanOrEqual(0.01)
  },
)
