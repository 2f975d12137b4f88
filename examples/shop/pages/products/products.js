const catalogue = require('../../utils/catalogue')

const { cart } = getApp()

Page({
  data: { kinds: ['All', 'Green', 'Oolong', 'Black'], kind: 'All', products: catalogue, cart: cart.summary() },
  onShow() {
    this.setData({ cart: cart.summary() })
  },
  chooseKind(event) {
    const { kind } = event.currentTarget.dataset
    this.setData({ kind, products: catalogue.filter((product) => kind === 'All' || product.kind === kind) })
  },
  addToCart(event) {
    cart.change(event.detail.id, 1)
    this.setData({ cart: cart.summary() })
  },
  openCart() {
    wx.navigateTo({ url: '/pages/cart/cart' })
  },
})
