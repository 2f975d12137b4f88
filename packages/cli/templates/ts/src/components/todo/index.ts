Component({
  properties: { text: String, done: Boolean },
  methods: {
    toggle(): void {
      this.triggerEvent('toggle')
    },
  },
})
