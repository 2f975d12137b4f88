// How another package.json can ask for the minac that is running.
import fs from 'node:fs'
import path from 'node:path'
import { DiskHost, isJsonObject, readManifest, toPosix } from '@minac/project'

/** A bare version would ask the registry for whatever has that name. So this is what minac was itself installed by. */
export function requestForMinac(root: string): string {
  const own = path.dirname(__dirname)
  const asFile = (file: string): string => `file:${toPosix(path.relative(root, file)) || '.'}`
  const installer = own.slice(0, Math.max(own.indexOf(`${path.sep}node_modules${path.sep}`), 0))
  if (installer === '') return asFile(own)
  const { dependencies, devDependencies } = readManifest(new DiskHost(installer), '')
  const request = [devDependencies, dependencies].filter(isJsonObject).find((list) => list.minac)?.minac
  if (typeof request !== 'string') return asFile(own)
  const file = path.resolve(installer, request.replace(/^(file|link):/, ''))
  return fs.existsSync(file) ? asFile(file) : request
}
