import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { REPOSITORY } from '../support/project.js'

function pagesIn(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name)
    if (entry.isDirectory()) return /^(\.|node_modules$|dist$)/.test(entry.name) ? [] : pagesIn(file)
    return entry.name.endsWith('.md') ? file : []
  })
}

const proseOf = (page) => fs.readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '')

/** As GitHub makes them from headings. */
function anchorsOf(page) {
  const headings = Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, text]) => text.toLowerCase())
  return headings.map((text) => text.replace(/[^\p{L}\d _-]/gu, '').replaceAll(' ', '-'))
}

function isDead(page, link) {
  const [file, anchor] = link.split('#')
  const target = file ? path.resolve(path.dirname(page), file) : page
  return !fs.existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor))
}

test('every link between the pages leads to a file, and to its heading', () => {
  const links = pagesIn(REPOSITORY).flatMap((page) =>
    Array.from(
      proseOf(page)
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?!\w+:)([^)]+)\)|<img src="([^"]+)"/g),
      (match) => [page, match[1] ?? match[2]],
    ),
  )
  expect(links.length).toBeGreaterThan(100)
  const dead = links.filter(([page, link]) => isDead(page, link))
  expect(dead.map(([page, link]) => `${path.relative(REPOSITORY, page)}: ${link}`)).toEqual([])
})
