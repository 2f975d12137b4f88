Page({
  data: {
    draft: '',
    tasks: [
      { id: 1, text: 'Warm the teapot', done: true },
      { id: 2, text: 'Rinse the leaves', done: false },
      { id: 3, text: 'Steep for 30 seconds', done: false },
    ],
  },
  toggle(event) {
    const { index } = event.mark
    this.setData({ [`tasks[${index}].done`]: !this.data.tasks[index].done })
  },
  add() {
    const { draft, tasks } = this.data
    if (draft) this.setData({ draft: '', tasks: [...tasks, { id: tasks.length + 1, text: draft, done: false }] })
  },
})
