/* global test, expect */
const path = require('path')
const simulate = require('miniprogram-simulate')

test('a product card shows its price', () => {
  const rootPath = path.join(__dirname, '../shop')
  const id = simulate.load(path.join(rootPath, 'components/product-card/product-card'), { rootPath })
  const card = simulate.render(id, { product: { name: 'Longjing', price: 6800, stock: 1 } })
  expect(card.dom.textContent).toContain('¥68.00')
})
