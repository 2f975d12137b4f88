import { once } from 'node:events'
import path from 'node:path'
import { UsageError, type Outcome, type ProjectBuilder } from '@minac/compiler'
import { watch } from 'chokidar'

/** An editor's save, or a change of branch, is a burst of events. */
const SETTLE_MILLISECONDS = 25
/** Chokidar drops a change that follows another within 50 ms, so files are looked at once more after that. */
const RECHECK_MILLISECONDS = 100

/** Builds again on every change, until the process is stopped. */
export async function keepBuilding(builder: ProjectBuilder, build: () => Promise<Outcome>): Promise<void> {
  const { root } = builder
  let { outDir } = await builder.resolveOptions([])
  let timer: NodeJS.Timeout | undefined
  const watchedPackageFiles = new Set<string>()

  const isWithin = (folder: string, file: string): boolean => `${file}${path.sep}`.startsWith(folder + path.sep)
  const isOutput = (file: string): boolean =>
    isWithin(outDir, root)
      ? /^(\.minac|page-frame\.js|manifest\.json)/.test(path.basename(file)) && path.dirname(file) === outDir
      : isWithin(outDir, file)
  const isSkipped = (file: string): boolean => /(^|[\\/])(node_modules([\\/]|$)|\.)/.test(path.relative(root, file))
  const sources = watch(root, {
    ignoreInitial: true,
    followSymlinks: false,
    ignored: (file) => isOutput(file) || isSkipped(file),
  })
  // Of npm packages, only the files in use are watched; an install shows as a change to package.json or the lockfile.
  const packages = watch([], { ignoreInitial: true })

  const schedule = (action: () => void, delay: number): void => {
    clearTimeout(timer)
    timer = setTimeout(action, delay)
  }
  const settle = (): void => {
    const added = builder.inputs.filter((file) => isSkipped(file) && !watchedPackageFiles.has(file))
    for (const file of added) watchedPackageFiles.add(file)
    packages.add(added)
    setTimeout(() => builder.rescan() && schedule(rebuild, 0), RECHECK_MILLISECONDS)
  }
  const rebuild = (): void => {
    builder.rescan()
    const onFailure = (error: unknown): void => {
      if (!(error instanceof UsageError)) throw error
      process.stderr.write(`error: ${error.message}\n`)
    }
    void build()
      .then(({ options }) => void (outDir = options.outDir), onFailure)
      .then(settle)
  }

  for (const watcher of [sources, packages]) {
    watcher.on('all', (_, file) => {
      builder.invalidate(file)
      schedule(rebuild, SETTLE_MILLISECONDS)
    })
    watcher.on('error', (error) => process.stderr.write(`warning: ${(error as Error).message}\n`))
  }
  // Watching starts first, so that no change falls between it and the first build.
  await once(sources, 'ready')
  await build()
  settle()
  process.stderr.write('Watching for changes.\n')
}
