const { createCart } = require('./utils/cart')

App({
  cart: createCart(),
})
