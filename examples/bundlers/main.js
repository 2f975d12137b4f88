import renderCart from '../shop/pages/cart/cart.wxml'
import installStyles from '../shop/pages/cart/cart.wxss'
import format from '../shop/utils/format.wxs'

if (typeof document !== 'undefined') installStyles()
console.log(renderCart({ cart: { count: 0 } }).children[0].attr.class, format.price(6800))
