Component({
  properties: {
    product: Object,
  },
  methods: {
    add() {
      this.triggerEvent('add', { id: this.data.product.id })
    },
  },
})
