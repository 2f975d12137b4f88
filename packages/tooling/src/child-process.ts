// Stands in for `node:child_process` in the shared bundle. Commander loads that at once, which takes 3% of a small build.
export function spawn(...args: [command: string]): unknown {
  return process.getBuiltinModule('node:child_process').spawn(...args)
}
