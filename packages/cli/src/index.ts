export { minac } from './minac'
export { wcc } from './classic/wcc'
export { wcsc } from './classic/wcsc'
