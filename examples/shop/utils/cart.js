const catalogue = require('./catalogue')

function createCart() {
  let counts = {}
  return {
    change(id, by) {
      const { stock } = catalogue.find((product) => product.id === id)
      counts[id] = Math.min(stock, Math.max(0, (counts[id] || 0) + by))
    },
    clear() {
      counts = {}
    },
    /** What the pages show of the cart. */
    summary() {
      const lines = catalogue
        .filter(({ id }) => counts[id] > 0)
        .map((product) => ({ ...product, count: counts[product.id] }))
      return {
        lines,
        count: lines.reduce((sum, line) => sum + line.count, 0),
        total: lines.reduce((sum, line) => sum + line.count * line.price, 0),
      }
    },
  }
}

module.exports = { createCart }
