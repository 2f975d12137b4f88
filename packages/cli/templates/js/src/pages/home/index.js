import { loadTodos, saveTodos } from '@/lib/todos'

Page({
  data: { title: import.meta.env.MINAC_TITLE, draft: '', todos: [] },

  onLoad() {
    this.setData({ todos: loadTodos() })
  },

  edit(event) {
    this.setData({ draft: event.detail.value })
  },

  add() {
    const { draft, todos } = this.data
    if (draft.trim() === '') return
    const id = Math.max(0, ...todos.map((todo) => todo.id)) + 1
    this.setData({ draft: '' })
    this.update([...todos, { id, text: draft.trim(), done: false }])
  },

  toggle(event) {
    const { id } = event.currentTarget.dataset
    this.update(this.data.todos.map((todo) => (todo.id === id ? { ...todo, done: !todo.done } : todo)))
  },

  update(todos) {
    this.setData({ todos })
    saveTodos(todos)
  },
})
