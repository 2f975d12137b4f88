Component({
  properties: { text: String, done: Boolean },
  methods: {
    toggle() {
      this.triggerEvent('toggle')
    },
  },
})
