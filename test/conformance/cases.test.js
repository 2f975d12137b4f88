import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { listCaseFiles, loadCases } from './cases.js'
import { compareCase, compareFile, compareFolder, faultsOf } from './comparison.js'
import { listSources, withFolder } from './files.js'
import { loadMinac, MINAC_CLI } from './minac.js'
import { templateObserver } from './observe.js'
import { official, officialCanRun } from './official.js'
import { REAL_SOURCES } from './real-sources.js'
import { sampleData } from './sample-data.js'

const minac = loadMinac()

function buildPageFrame(root) {
  return withFolder({}, (outDir) => {
    const { status, stderr } = spawnSync(process.execPath, [MINAC_CLI, 'build', root, '-o', outDir], {
      encoding: 'utf8',
    })
    expect(status, stderr).toBe(0)
    return fs.readFileSync(path.join(outDir, 'page-frame.js'), 'utf8')
  })
}

/** Runs a page frame as the classic script it is, and looks templates up with `lookUp`, an expression in `path`. */
function pageFrameObserver(script, lookUp) {
  return templateObserver(`(0, eval)(${JSON.stringify(script)}); return function (path) { return ${lookUp} }`)
}

describe.skipIf(!officialCanRun())('same results as wcc and wcsc (skipped where they cannot run)', () => {
  describe.each(listCaseFiles().map((file) => [path.basename(file), file]))('%s', (_name, file) => {
    for (const item of loadCases(file)) {
      test(item.title, () => expect(faultsOf(compareCase(item, minac))).toBe(''))
    }
  })

  test.each(Object.entries(REAL_SOURCES))('every file of %s', (_name, root) => {
    expect(faultsOf(compareFolder(root, minac))).toBe('')
  })

  test('every page of the Wux app, built by the CLI', () => {
    const root = REAL_SOURCES.wux
    const pages = JSON.parse(fs.readFileSync(path.join(root, 'app.json'), 'utf8')).pages.map((page) => `${page}.wxml`)
    expect(pages).toHaveLength(97)

    const script = buildPageFrame(root)
    const officialCode = official.wxmlToJs(root, listSources(root))
    for (const lookUp of ['$gwx(path)', '__wxAppCode__[path]']) {
      const observers = [templateObserver(officialCode), pageFrameObserver(script, lookUp)]
      const verdicts = pages.map((page) => compareFile(page, sampleData(root, page, 2, 1), ...observers))
      expect(faultsOf(verdicts), lookUp).toBe('')
    }
  })
})
