// One file as an ES module, for a bundler. Its references are imports, and its helpers come from one shared module.
import { Bundle, type Output } from './bundle'
import { Writer } from './writer'
import { FILE_HELPERS, type Framework, type ScriptFile } from './script-file'

/** What makes each language's default export. */
const OPENERS = {
  gwx: { wxml: 'renderer', wxss: 'styleInstaller', wxs: 'hostExports' },
  'glass-easel': { wxml: 'componentTemplate', wxss: 'styleText', wxs: 'hostExports' },
} as const

/** The export through which modules link to one another. */
const LINK_EXPORT = '__file'

/** `requests` has, for each reference, what to import; undefined where the file is missing. */
function writeImports(bundle: Bundle, helpersRequest: string, requests: readonly (string | undefined)[]): string {
  const out = new Writer(true)
  const names = bundle.helpers
  if (names.length > 0) out.write(`import{${names.join()}}from`).string(helpersRequest).write(';\n')
  requests.forEach((request, index) => {
    if (request !== undefined) out.write(`import{${LINK_EXPORT} as link${index}}from`).string(request).write(';\n')
  })
  return out.finish().code
}

/** A function, so that modules may import each other in a cycle. */
function linksFunction(requests: readonly (string | undefined)[]): string {
  return `function(){return[${requests.map((request, index) => (request === undefined ? 'void 0' : `link${index}`)).join()}]}`
}

export function emitModule(
  file: ScriptFile,
  requests: readonly (string | undefined)[],
  helpersRequest: string,
  framework: Framework,
): Output {
  const bundle = new Bundle(false)
  bundle.glue((out) => {
    out.write(`export var ${LINK_EXPORT}=/*#__PURE__*/`).call(FILE_HELPERS[file.language])
    out.string(file.source.path).write(`,${linksFunction(requests)},`)
  })
  bundle.add(file.chunk, file.source)
  bundle.glue((out) =>
    out.write(');\nexport default /*#__PURE__*/').call(OPENERS[framework][file.language]).write(`${LINK_EXPORT});\n`),
  )
  return bundle.finish(writeImports(bundle, helpersRequest, requests))
}
