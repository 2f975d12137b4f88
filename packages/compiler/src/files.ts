// Single files, and lists of them. It stands apart since it loads the parsers, which a cached build never needs.
export * from './api/parse'
export * from './api/sources'
export * from './bundlers/es-module'
export * from './classic/drop-in'
export * from './classic/wcc-script'
export * from './classic/wcsc-text'
export { compileView } from './phases/front-end'
