import Minac from 'minac/webpack'

export default {
  mode: 'production',
  context: import.meta.dirname,
  entry: './main.js',
  output: { path: `${import.meta.dirname}/.minac`, filename: 'main.cjs' },
  // Add `{ root: '../shop' }` to get the whole project's packages as assets too.
  plugins: [new Minac()],
}
