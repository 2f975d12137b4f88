import fs from 'node:fs'
import path from 'node:path'
import type { Metafile } from 'esbuild'

/** The licence of each npm package that has code in one of the bundles. */
export function collectLicences(metafiles: Metafile[]): string {
  const inputs = metafiles.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap((output) => Object.keys(output.inputs)),
  )
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []))
  const sections = [...folders].sort().map((folder) => {
    const manifest = fs.readFileSync(path.join(folder, 'package.json'), 'utf8')
    const { name, version } = JSON.parse(manifest) as Record<string, string>
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
    if (!file) throw new Error(`${name} is bundled, but has no licence file.`)
    return `## ${name} ${version}\n\n${fs.readFileSync(path.join(folder, file), 'utf8').trim()}\n`
  })
  return ['# Licences of the code that is bundled into minac\n', ...sections].join('\n')
}
