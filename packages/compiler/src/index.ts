export { compileStyles, compileTemplates } from './compile-sources'
export { wxmlToJs, wxssToJs } from './drop-in'
export { parseWxml, parseWxs, parseWxss } from './parse'
