import { keepSignalListeners, watchInputs, type ProjectBuilder } from '@minac/compiler'
import { printFailure } from './report'

/** Builds again on every change, until the process is stopped. */
export async function keepBuilding(builder: ProjectBuilder, build: () => Promise<unknown>): Promise<void> {
  let isBuilding = false

  async function rebuild(): Promise<void> {
    if (isBuilding) return
    isBuilding = true
    // The next edit may mend a failure, so the watcher lives on. Files may also change while a build runs.
    do await build().catch(printFailure)
    while (builder.rescan())
    isBuilding = false
    watcher.update()
  }

  keepSignalListeners()
  const watcher = watchInputs(builder, () => void rebuild())
  await build()
  watcher.update()
  process.stderr.write('Watching for changes.\n')
}
