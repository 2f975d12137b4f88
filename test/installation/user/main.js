import render from './shop/pages/cart/cart.wxml'

console.log(render({}).tag)
