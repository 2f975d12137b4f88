// The calls that fetch a subpackage before it is needed.
import { Listeners } from '../listeners'
import type { Services } from '../services'
import { taskApi, type Api } from '../wx/api'
import { fetchOutput, packageNamed, type Package, type Project } from './project'

interface Options {
  name: string
  packageType?: string
}

/** The progress of the task goes from nothing to all. */
function download(run: (options: Options) => Promise<unknown>): Api {
  return taskApi((options: Options) => {
    const listeners = new Listeners()
    return {
      run: () => run(options).then(() => listeners.emit('progress', { progress: 100 })),
      task: { onProgressUpdate: (listener: () => void) => listeners.on('progress', listener) },
    }
  })
}

export function subpackageApis(
  { urlOf }: Services,
  project: Project,
  load: (wanted: Package) => Promise<void>,
): Record<string, Api> {
  const scriptsOf = ({ name, packageType }: Options): string[] =>
    packageType === 'workers'
      ? ['workers.js']
      : packageNamed(project, name).files.filter((file) => file.endsWith('.js'))
  return {
    loadSubpackage: download(({ name }) => load(packageNamed(project, name))),
    preDownloadSubpackage: download((options) => Promise.all(scriptsOf(options).map(urlOf).map(fetchOutput))),
  }
}
