Component({
  properties: { done: Boolean },
})
