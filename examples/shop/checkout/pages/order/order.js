const { cart } = getApp()

Page({
  data: { cart: cart.summary(), delivery: 0, due: 0 },
  onLoad() {
    this.setData({ cart: cart.summary() })
    this.quoter = wx.createWorker('workers/quote.js')
    this.quoter.onMessage((quote) => this.setData(quote))
    this.quoter.postMessage({ total: this.data.cart.total })
  },
  onUnload() {
    this.quoter.terminate()
  },
  placeOrder() {
    cart.clear()
    wx.showToast({ title: 'Order placed' })
    wx.navigateBack()
  },
})
