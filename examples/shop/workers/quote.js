// In fen, as all prices are.
const DELIVERY = 800
const FREE_DELIVERY_FROM = 9900

worker.onMessage(({ total }) => {
  const delivery = total >= FREE_DELIVERY_FROM ? 0 : DELIVERY
  worker.postMessage({ delivery, due: total + delivery })
})
