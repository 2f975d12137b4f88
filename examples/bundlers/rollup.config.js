import minac from 'minac/rollup'

export default {
  input: `${import.meta.dirname}/main.js`,
  output: { dir: `${import.meta.dirname}/.minac`, entryFileNames: 'main.cjs', format: 'cjs' },
  // Add `{ root: 'examples/shop' }` to get the whole project's packages as assets too.
  plugins: [minac()],
}
