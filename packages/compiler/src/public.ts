// The package's entry point. Whatever is exported here is promised for good.
export { build } from './build'
export { compileStyles, compileTemplates } from './compile-sources'
export { wxmlToJs, wxssToJs } from './drop-in'
export { parseWxml, parseWxs, parseWxss } from './parse'
