const { cart } = getApp()

Page({
  data: { cart: cart.summary() },
  onShow() {
    this.setData({ cart: cart.summary() })
  },
  changeCount(event) {
    const { id, by } = event.currentTarget.dataset
    cart.change(id, by)
    this.setData({ cart: cart.summary() })
  },
  checkOut() {
    wx.navigateTo({ url: '/checkout/pages/order/order' })
  },
})
