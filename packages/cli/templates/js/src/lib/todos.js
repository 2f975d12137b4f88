const KEY = 'todos'

export function loadTodos() {
  return wx.getStorageSync(KEY) || []
}

export function saveTodos(todos) {
  wx.setStorageSync(KEY, todos)
}
