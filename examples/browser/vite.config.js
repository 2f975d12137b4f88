import minac from 'minac/rollup'

export default {
  root: import.meta.dirname,
  plugins: [minac({ root: 'app', target: 'glass-easel', sourceMap: true })],
  build: { outDir: '.minac' },
}
