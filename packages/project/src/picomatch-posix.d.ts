// The build of picomatch that treats paths alike on every system.
declare module 'picomatch/posix' {
  export { default } from 'picomatch'
}
