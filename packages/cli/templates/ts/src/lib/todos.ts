export interface Todo {
  id: number
  text: string
  done: boolean
}

const KEY = 'todos'

export function loadTodos(): Todo[] {
  return wx.getStorageSync<Todo[]>(KEY) || []
}

export function saveTodos(todos: Todo[]): void {
  wx.setStorageSync(KEY, todos)
}
