// From what a target assembled to the files of the output: source maps, containers and the manifest.
import { packWxapkg, type Output } from '@minac/emit'
import type { Project, View } from '@minac/project'
import { addToList, comparePaths } from '@minac/source'
import type { Target } from '../options/choices'
import type { Assembly, OutputFile } from '../targets/target'
import type { FileContent, StoredContent } from './output-folder'
import { sourceRootFor, withSourceMap } from './source-map'

export interface ManifestPackage {
  /** `__APP__` for the main package; else its `name`, or failing that its root. */
  name: string
  /** From the output folder: '', or a folder with its `/`; in a game it can be one `.js` file. */
  root: string
  kind: 'main' | 'sub' | 'independent' | 'workers' | 'plugin'
  /** The sum of the sizes of `files`. */
  bytes: number
  /** From the output folder. Source maps and containers are not listed. */
  files: string[]
}

/** The content of `manifest.json`. */
export interface Manifest {
  format: 1
  target: Target
  packages: ManifestPackage[]
}

export const MANIFEST_NAME = 'manifest.json'

/** That of a build with errors. */
export function emptyManifest(target: Target): Manifest {
  return { format: 1, target, packages: [] }
}

export function printManifest(manifest: Manifest): string {
  return `${JSON.stringify(manifest, null, 2)}\n`
}

type PackageName = Pick<ManifestPackage, 'name' | 'root' | 'kind'>

/** What a target assembled of the app, or of a plugin. */
export interface AssembledPart {
  project: Project
  /** Its place in the output: '', or a folder with its `/`. */
  folder: string
  outputs: OutputFile[]
}

export interface Finished {
  files: Map<string, FileContent>
  /** The same files, with the long scripts already encoded. */
  stored: Map<string, StoredContent>
  manifest: Manifest
  /** `path` in each is from the output folder. */
  outputs: OutputFile[]
}

function isOutput(content: OutputFile['content']): content is Output {
  return typeof content === 'object' && 'code' in content
}

/** As WeChat names them: `__APP__.wxapkg`, and `_a_b_.wxapkg` for the root `a/b/`. */
function containerName({ kind, name, root }: PackageName, taken: ReadonlyMap<string, unknown>): string {
  let stem = kind === 'main' || kind === 'plugin' ? name : `_${root.replaceAll('/', '_')}`
  while (taken.has(`${stem}.wxapkg`)) stem += '_'
  return `${stem}.wxapkg`
}

export function finishOutput(
  parts: AssembledPart[],
  { options, memo }: Pick<Assembly<View>, 'options' | 'memo'>,
): Finished {
  const outputs = parts.flatMap(({ folder, outputs }) =>
    outputs.map((file) => (folder && file.owner ? { ...file, path: folder + file.path } : file)),
  )
  const files = new Map<string, FileContent>()
  const encoded = new Map<string, Uint8Array[]>()
  const sorted = outputs.toSorted((a, b) => comparePaths(a.path, b.path))
  const pathsByOwner = new Map<OutputFile['owner'], string[]>()
  for (const { path, content, owner } of sorted) {
    addToList(pathsByOwner, owner, path)
    if (!isOutput(content)) files.set(path, content)
    else if (!options.sourceMap || options.defersMaps) {
      files.set(path, content.code)
      encoded.set(path, memo(`bytes ${path}`, [content], content.toBytes))
    } else {
      const sourceRoot = sourceRootFor(path, options)
      const [code, map] = memo(`map ${path}`, [content, sourceRoot], () => withSourceMap(path, content, sourceRoot))
      files.set(path, code).set(`${path}.map`, map)
    }
  }
  const owners = parts.flatMap(({ project, folder }) =>
    project.layout.packages.map((owner) => ({ owner, project, folder })),
  )
  const packages = owners.map(({ owner, project, folder }): ManifestPackage => {
    const naming: PackageName =
      project.kind === 'plugin'
        ? { name: '__PLUGIN__', root: folder, kind: 'plugin' }
        : { name: owner.name, root: folder + owner.root, kind: owner.kind }
    const paths = pathsByOwner.get(owner) ?? []
    if (options.wxapkg) {
      const contents = paths.map((path): [string, FileContent] => [path, files.get(path)!])
      const name = containerName({ ...naming, root: owner.root }, files)
      files.set(
        name,
        memo(`pack ${name}`, contents.flat(), () => packWxapkg(contents)),
      )
    }
    const pieces = paths.flatMap((path): FileContent[] => encoded.get(path) ?? [files.get(path)!])
    const bytes = pieces.reduce((sum, piece) => sum + Buffer.byteLength(piece), 0)
    return { ...naming, bytes, files: paths }
  })
  const manifest: Manifest = { format: 1, target: options.target, packages }
  // It would be copied into every app that installs the library.
  if (!options.isPublished) files.set(MANIFEST_NAME, printManifest(manifest))
  return { files, stored: new Map<string, StoredContent>([...files, ...encoded]), manifest, outputs }
}
