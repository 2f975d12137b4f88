export { minac } from './minac'
