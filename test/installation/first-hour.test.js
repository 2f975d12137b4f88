// What a new user does, with minac from its tarball: the getting-started page, each template, and a library.
import { execSync, spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { page as pageFiles, program } from '../support/app.js'
import { BROWSER, openPage } from '../support/browser.js'
import { LIBRARY } from '../support/library.js'
import { makeFolder, REPOSITORY, writeFiles } from '../support/project.js'
import { Uploader, uploaderCanRun } from '../upload/uploader.js'

const TARBALL = 'minac-0.1.0.tgz'
const PATIENCE = { timeout: 30_000 }
const SLOW = { timeout: 600_000 }

/** Less what `npm run` has set, which would lead npm back to this repository. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|config_(local_)?prefix)/i.test(name)),
  ),
  NO_COLOR: '1',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
}
const run = (command, cwd) => execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' })

const uploader = new Uploader()
const packed = makeFolder({}, afterAll)
afterAll(() => uploader.close())
beforeAll(() => void run(`npm pack --ignore-scripts --pack-destination "${packed}"`, REPOSITORY))

function withTarball(folder) {
  fs.copyFileSync(path.join(packed, TARBALL), path.join(folder, TARBALL))
  return folder
}

/** For a command that runs until it is stopped. It gives what was printed, once that matches `ready`. */
async function start(command, cwd, ready) {
  // In a group of its own, since npx starts minac as another process.
  const child = spawn(command, { cwd, env, shell: true, detached: true })
  const closed = new Promise((resolve) => child.once('close', resolve))
  const stop = () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid)
    return closed
  }
  onTestFinished(stop)
  let log = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log += chunk))
  await vi.waitFor(() => expect(log).toMatch(ready), PATIENCE)
  return { log, stop }
}

async function preview(cwd, command = 'npx minac dev') {
  const { log } = await start(`${command} --port 0 --offline`, cwd, /^http:.*\n/m)
  const opened = await openPage({ width: 375, height: 667 })
  await opened.page.goto(/^http:.*/m.exec(log)[0])
  return opened
}

/** By heading. */
function commandsIn(name) {
  const sections = fs
    .readFileSync(path.join(REPOSITORY, 'docs', name), 'utf8')
    .split(/^## /m)
    .slice(1)
  const linesOf = (text) =>
    [...text.matchAll(/(?<=```sh\n)[^`]*(?=\n```)|(?<=- run: ).*/g)].flatMap(([code]) => code.split('\n'))
  return Object.fromEntries(sections.map((text) => [text.split('\n')[0], linesOf(text)]))
}

const { 'A new app': NEW_APP, ...OWN_APP } = commandsIn('getting-started.md')

test('the Chinese page has the same commands', () => {
  expect(Object.values(commandsIn('getting-started.zh-CN.md'))).toEqual([NEW_APP, ...Object.values(OWN_APP)])
})

describe.skipIf(!BROWSER || !uploaderCanRun())('from the tarball', () => {
  test.for(['js', 'ts', 'tailwind'])('the template %s is checked, shown and accepted', SLOW, async (template) => {
    let cwd = withTarball(makeFolder())
    for (const command of NEW_APP.slice(0, -1)) {
      if (command.startsWith('cd ')) cwd = path.join(cwd, command.slice('cd '.length))
      else run(command.replace('--template ts', `--template ${template}`), cwd)
    }
    expect(run('npm run --silent check', cwd)).toBe('No problems found.\n')

    const { page, errors } = await preview(cwd, NEW_APP.at(-1))
    await page.getByText('To do (development)').waitFor()
    await page.locator('input').fill('Buy tea')
    await page.getByText('Add').click()
    await page.getByText('Buy tea').click()
    const lineOf = () =>
      page
        .getByText('Buy tea')
        .evaluate((node) => node.ownerDocument.defaultView.getComputedStyle(node).textDecorationLine)
    await expect.poll(lineOf, PATIENCE).toBe('line-through')
    expect(errors).toEqual([])

    expect(run('npm run --silent build 2>&1', cwd)).not.toContain('warning')
    expect(await uploader.refusalOf(path.join(cwd, '.minac/weapp'))).toBeUndefined()
  })

  test('an app of one’s own goes through the rest of the getting-started page', SLOW, async () => {
    const cwd = withTarball(makeFolder())
    fs.cpSync(path.join(REPOSITORY, 'examples/shop'), cwd, {
      recursive: true,
      filter: (file) => !file.endsWith('.minac'),
    })
    const commands = Object.values(OWN_APP).flat()
    expect(commands.pop()).toMatch(/^npx miniprogram-ci upload --pp \.minac\/weapp /)
    for (const command of commands) {
      if (!command.includes('--watch')) {
        run(command, cwd)
        continue
      }
      const { stop } = await start(command, cwd, /Watching/)
      fs.appendFileSync(path.join(cwd, 'app.js'), '\nwx.builtFor = import.meta.env.MODE')
      const built = () => fs.readFileSync(path.join(cwd, '.minac/weapp/app.js'), 'utf8')
      await expect.poll(built, PATIENCE).toContain('builtFor="development"')
      await stop()
    }
    expect(await uploader.refusalOf(path.join(cwd, '.minac/weapp'))).toBeUndefined()
  })

  test('a library in TypeScript and Sass is packed, installed in an app, shown and accepted', SLOW, async () => {
    const library = withTarball(makeFolder(LIBRARY))
    run(`npm install --save-dev ./${TARBALL} sass`, library)
    expect(run('npx minac build src --library -o miniprogram_dist 2>&1', library)).not.toContain('warning')
    const cwd = withTarball(makeFolder({ 'package.json': {}, 'project.config.json': {} }))
    run(`npm pack --pack-destination "${cwd}"`, library)
    const home = pageFiles('pages/home', {
      json: { usingComponents: { price: '@acme/ui/price/index' } },
      wxml: '<price cents="{{1250}}"/>',
    })
    writeFiles(cwd, program({}, home))
    run(`npm install ./${TARBALL} ./acme-ui-1.0.0.tgz`, cwd)

    const { page, errors } = await preview(cwd)
    const colorOf = () =>
      page.getByText('12.50').evaluate((node) => node.ownerDocument.defaultView.getComputedStyle(node).color)
    await expect.poll(colorOf, PATIENCE).toBe('rgb(1, 2, 3)')
    await expect
      .poll(() => page.locator('img').evaluateAll((all) => all.map((img) => img.naturalWidth)), PATIENCE)
      .toEqual([8, 8])
    expect(errors).toEqual([])

    expect(run('npx minac check --target weapp', cwd)).toBe('No problems found.\n')
    run('npx minac build --target weapp', cwd)
    expect(await uploader.refusalOf(path.join(cwd, '.minac/weapp'))).toBeUndefined()
  })
})
