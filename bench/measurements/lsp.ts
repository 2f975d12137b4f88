// The language server, as an editor meets it: a real process, and an edit before each request.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { MINAC_CLI } from '../../test/conformance/minac.js'
import { REAL_SOURCES } from '../../test/conformance/real-sources.js'
import { Client, withCursor } from '../../test/language/client.js'
import { alternate, milliseconds, type Measurement } from '../measurement.js'
import { ENVIRONMENT, timeCommands } from '../processes.js'

interface Case {
  method: string
  /** What is added to the end of the template. `‸` is the cursor. */
  typed: string
  /** Set where it is added to the page's style sheet. */
  isStyle?: true
}

const CASES: Record<string, Case> = {
  'completion of tags': { method: 'completion', typed: '<‸' },
  'completion of attributes': { method: 'completion', typed: '<scroll-view ‸' },
  'completion of data': { method: 'completion', typed: '{{‸' },
  'completion of handlers': { method: 'completion', typed: '<view bindtap="‸' },
  'completion of classes': { method: 'completion', typed: '<view class="‸' },
  'completion of paths': { method: 'completion', typed: '<import src="/‸' },
  'completion of style properties': { method: 'completion', typed: '.a { ‸', isStyle: true },
  'completion of style values': { method: 'completion', typed: '.a { color: ‸', isStyle: true },
  hover: { method: 'hover', typed: '<ima‸ge />' },
  definition: { method: 'definition', typed: '<view wx:for="{{[1]}}" wx:key="*this">{{it‸em}}</view>' },
  symbols: { method: 'documentSymbol', typed: '‸' },
  folding: { method: 'foldingRange', typed: '‸' },
  'quick fix': { method: 'codeAction', typed: '<ve‸iw />' },
}

const KEYS_IN_A_ROW = 5

function read(file: string): string {
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : ''
}

/** The largest template of the app's pages that have data and handlers. */
function chooseTemplate(root: string): string {
  const { miniprogramRoot = '' } = JSON.parse(read(path.join(root, 'project.config.json')) || '{}') as Record<
    string,
    string
  >
  type Package = { root?: string; pages: string[]; subpackages?: Package[]; subPackages?: Package[] }
  const app = JSON.parse(read(path.join(root, miniprogramRoot, 'app.json'))) as Package
  const pages = [app, ...(app.subpackages ?? app.subPackages ?? [])].flatMap((each) =>
    each.pages.map((page) => path.join(root, miniprogramRoot, each.root ?? '', page)),
  )
  const [largest] = pages
    .filter((page) => /setData/.test(read(`${page}.js`) + read(`${page}.ts`)) && /bind/.test(read(`${page}.wxml`)))
    .sort((a, b) => read(`${b}.wxml`).length - read(`${a}.wxml`).length)
  if (!largest) throw new Error(`No page of ${root} has both data and handlers.`)
  return path.relative(root, `${largest}.wxml`)
}

export const lsp: Measurement = {
  name: 'lsp',
  method: 'answers of `minac lsp` just after an edit, on Wux or the app in MINAC_APP, against `node -e 0`',
  peer: 'node -e 0',
  async *run() {
    const root = path.resolve(process.env.MINAC_APP ?? REAL_SOURCES.wux!)
    const template = chooseTemplate(root)
    let file = template
    const official = (): Promise<number> => timeCommands([[process.execPath, '-e', '0']], os.tmpdir())
    const sampling = { rounds: 11, warmUps: 3 }
    const client = await new Client(root, [MINAC_CLI, 'lsp', '--stdio']).start()
    let step = 0
    /** `then` is timed from the edit on. The next edit waits for this one's diagnostics. */
    const afterEdit = async (
      typed: string,
      then: (position: object, checked: Promise<unknown>) => unknown,
    ): Promise<number> => {
      const { text, position } = withCursor(`${read(path.join(root, file))}${'\n'.repeat(1 + (step++ % 2))}${typed}`)
      const checked = client.nextDiagnostics(file)
      const time = await milliseconds(() => Promise.all([client.edit(file, text), then(position, checked)]))
      await checked
      return time
    }
    try {
      const first = await afterEdit('‸', (_, checked) => checked)
      console.log(
        `  ${file}, ${read(path.join(root, file)).length} characters. Its first diagnostics took ${first.toFixed(0)} ms.`,
      )
      for (const [label, { method, typed, isStyle }] of Object.entries(CASES)) {
        file = isStyle ? template.replace(/wxml$/, 'wxss') : template
        const ask = async (position: object): Promise<void> => {
          const range = { start: position, end: position }
          const answer = await client.ask(method, file, { position, range, context: { diagnostics: [] } })
          if (!answer || (Array.isArray(answer) && answer.length === 0)) throw new Error(`No answer for ${label}.`)
        }
        // An editor asks for a fix once it shows the fault.
        const minac = async (): Promise<number> => {
          if (method !== 'codeAction') return afterEdit(typed, ask)
          let cursor = {}
          await afterEdit(typed, (position) => (cursor = position))
          return milliseconds(() => ask(cursor))
        }
        yield { label, unit: 'ms', ...(await alternate({ minac, official }, sampling)) }
      }
    } finally {
      await client.stop()
    }
  },
}

export const lspDiagnostics: Measurement = {
  name: 'lsp-diagnostics',
  method: 'from an edit to its diagnostics, with types for the open template, against the whole `minac check` process',
  peer: 'cold check',
  async *run() {
    const root = path.resolve(process.env.MINAC_APP ?? REAL_SOURCES.wux!)
    const template = chooseTemplate(root)
    const script = template.replace(
      /wxml$/,
      fs.existsSync(path.join(root, template.replace(/wxml$/, 'ts'))) ? 'ts' : 'js',
    )
    const edits: Record<string, [file: string, addition: (step: number) => string]> = {
      'an edit to a template': [template, (step) => `<veiw>${step}</veiw>`],
      'an edit to its style sheet': [template.replace(/wxml$/, 'wxss'), (step) => `.edit-${step} { top: 0 }`],
      'an edit to its script': [script, (step) => `console.log(${step})`],
    }
    // Faults in the app make it exit with 1.
    const official = (): Promise<number> =>
      milliseconds(() => spawnSync(process.execPath, [MINAC_CLI, 'check', root], { env: ENVIRONMENT, stdio: 'ignore' }))
    const client = await new Client(root, [MINAC_CLI, 'lsp', '--stdio']).start()
    try {
      let step = 0
      for (const [label, [file, additionAt]] of Object.entries(edits)) {
        const edit = (): Promise<number> => {
          const text = `${read(path.join(root, file))}\n${additionAt(step++)}`
          return milliseconds(() => Promise.all([client.nextDiagnostics(file), client.edit(file, text)]))
        }
        // People type many keys in a row.
        const minac = async (): Promise<number> => {
          let sum = 0
          for (let key = 0; key < KEYS_IN_A_ROW; key++) sum += await edit()
          return sum / KEYS_IN_A_ROW
        }
        yield { label, unit: 'ms', ...(await alternate({ minac, official }, { rounds: 5, warmUps: 2 })) }
      }
    } finally {
      await client.stop()
    }
  },
}
