// Templates on the real glass-easel runtime, in jsdom, from minac or from glass-easel's own compilers.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import { JSDOM, VirtualConsole } from 'jsdom'
import { compileTemplates } from '../../dist/index.cjs'

const require = createRequire(import.meta.url)
const RUNTIME = fs.readFileSync(require.resolve('glass-easel'), 'utf8')

/** A window with the runtime in it. `mount` renders one file of a group list as a component. */
export function createWindow() {
  const { window } = new JSDOM('', { runScripts: 'outside-only', virtualConsole: new VirtualConsole() })
  const glassEasel = window.eval(`(function (exports) {${RUNTIME}\nreturn exports})({})`)
  glassEasel.globalOptions.throwGlobalError = true
  glassEasel.addGlobalWarningListener(() => false)
  const backend = new glassEasel.CurrentWindowBackendContext()
  const intoWindow = (data) => window.JSON.parse(JSON.stringify(data))
  const define = (content, data = {}, rest = {}) =>
    glassEasel.registerElement({ template: { content }, data: intoWindow(data), ...rest })
  function mount(content, data, rest) {
    const component = glassEasel.Component.createWithContext('root', define(content, data, rest), backend)
    glassEasel.Element.pretendAttached(component)
    return {
      component,
      setData: (changes) => component.setData(intoWindow(changes)),
      html: () => component.getBackendElement().innerHTML,
    }
  }
  return { window, glassEasel, define, mount }
}

export function minacCode(files, options) {
  const { code, diagnostics } = compileTemplates(files, { target: 'glass-easel', ...options })
  const error = diagnostics.find(({ severity }) => severity === 'error')
  if (error) throw new Error(`${error.file}:${error.start.line}: ${error.message}`)
  return code
}

/** `compiler` is the name of an installed copy of glass-easel-template-compiler. */
export function peerCode(files, compiler = 'glass-easel-template-compiler') {
  const group = new (require(compiler).TmplGroup)()
  for (const [file, text] of Object.entries(files)) {
    if (file.endsWith('.wxs')) group.addScript(file.slice(0, -4), text)
    else group.addTmpl(file.slice(0, -5), text)
  }
  const code = group.getTmplGenObjectGroups()
  group.free()
  return code
}
