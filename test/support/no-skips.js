/** A reporter for CI. A test skips where wcc, miniprogram-ci or a browser cannot run, and there that is a failure. */
export default class NoSkips {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')])
    for (const { fullName } of skipped) console.error(`Skipped: ${fullName}`)
    if (skipped.length > 0) process.exitCode = 1
  }
}
