const exercise = require('./exercise.cjs')

exercise(require('minac'), require('minac/runtime'), require('minac/webpack'), require('minac/rollup')).then(() =>
  console.log('require: ok'),
)
