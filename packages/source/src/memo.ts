/** `make` runs once, when its value is first needed. */
export function lazy<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined
  return () => (made ??= { value: make() }).value
}

/** `read` runs once for each object. The engine keeps a file's result until the file changes, and this lives as long. */
export function perObject<Key extends object, Value>(read: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>()
  return (key) => {
    if (!values.has(key)) values.set(key, read(key))
    return values.get(key)!
  }
}
