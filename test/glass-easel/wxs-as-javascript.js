// glass-easel's compiler runs WXS as plain JavaScript, where real scripts fail or go wrong. To compare the rest,
// it is given scripts that have WXS's rules written into them.
import { parse } from 'acorn'
import { full } from 'acorn-walk'
import MagicString from 'magic-string'

const LIBRARY = `var getRegExp = (pattern, flags) => new RegExp(pattern, flags), getDate = (...args) => new Date(...args)
var nameOf = (type) => type.name;`

function adapt(script) {
  const edited = new MagicString(script)
  full(parse(script, { ecmaVersion: 'latest' }), (node) => {
    if (node.type === 'MemberExpression' && node.property.name === 'constructor')
      edited.prependRight(node.start, 'nameOf(').appendLeft(node.end, ')')
    if (node.type === 'Literal' && typeof node.value === 'string') {
      edited.update(
        node.start,
        node.end,
        node.raw.replace(/\\([^nrt'"])/g, (_, next) => `\\\\${next === '\\' ? '\\\\' : next}`),
      )
    }
    // Nor does it drop the extension from a `require`.
    if (node.type === 'CallExpression' && node.callee.name === 'require')
      edited.appendLeft(node.arguments[0].end, '.slice(0, -4)')
  })
  // A function that a template calls gives undefined where it throws.
  const guard = `;{ const wrap = (f) => typeof f !== 'function' ? f : (...args) => { depth.n++; try { return f(...args) } catch (e) { if (depth.n > 1) throw e } finally { depth.n-- } }
    for (const key in module.exports) module.exports[key] = wrap(module.exports[key]); module.exports = wrap(module.exports) }`
  return `${LIBRARY}var depth = (globalThis.wxsDepth ??= { n: 0 });\n${edited}\n${guard}`
}

export function withWxsAsJavaScript(files) {
  const inline = (text) =>
    text.replace(/(<wxs\b[^>]*(?<!\/)>)([^]*?)(?=<\/wxs>)/g, (_, tag, body) => tag + (body.trim() && adapt(body)))
  return Object.fromEntries(
    Object.entries(files).map(([file, text]) => [file, file.endsWith('.wxs') ? adapt(text) : inline(text)]),
  )
}
