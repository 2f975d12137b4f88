// Packs packages/vscode into a .vsix, which is a zip file with two XML files that describe it. Takes the path to write.
import fs from 'node:fs'
import path from 'node:path'
import esbuild from 'esbuild'
import { zipSync } from 'fflate'
import root from '../../../package.json' with { type: 'json' }
import extension from '../../vscode/extension/package.json' with { type: 'json' }
import { CONTRIBUTES, LANGUAGE_FILES } from './extension-languages'
import { collectLicences } from './licences'

const MANIFEST = { ...extension, contributes: CONTRIBUTES, version: root.version }
const CONTENT_TYPES = {
  json: 'application/json',
  cjs: 'application/javascript',
  txt: 'text/plain',
  vsixmanifest: 'text/xml',
}
const XML = '<?xml version="1.0" encoding="utf-8"?>'
/** A fixed date makes the file the same on every run. */
const MODIFIED = new Date(2000, 0, 1)

function describeContentTypes(): string {
  const types = Object.entries(CONTENT_TYPES).map(
    ([name, type]) => `<Default Extension=".${name}" ContentType="${type}"/>`,
  )
  return `${XML}\n<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.join('')}</Types>\n`
}

function describePackage(): string {
  const { name, displayName, publisher, description, version, engines, categories } = MANIFEST
  return `${XML}
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${displayName}</DisplayName>
    <Description xml:space="preserve">${description}</Description>
    <Categories>${categories.join()}</Categories>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${engines.vscode}"/></Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.License" Path="extension/LICENSE.txt" Addressable="true"/>
  </Assets>
</PackageManifest>
`
}

const readText = (file: string): string => fs.readFileSync(file, 'utf8')
const { outputFiles, metafile } = await esbuild.build({
  entryPoints: ['packages/vscode/src/extension.ts'],
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  minify: true,
  legalComments: 'none',
  metafile: true,
  write: false,
})

const files = new Map<string, string>()
for (const [name, value] of Object.entries({ 'package.json': MANIFEST, ...LANGUAGE_FILES })) {
  files.set(`extension/${name}`, JSON.stringify(value, null, 2))
}
for (const name of fs.readdirSync('grammars').sort()) {
  if (name.endsWith('.tmLanguage.json')) files.set(`extension/grammars/${name}`, readText(`grammars/${name}`))
}
files.set('extension/extension.cjs', outputFiles[0]!.text)
files.set('extension/LICENSE.txt', `${readText('LICENSE')}\n${collectLicences([metafile])}`)
files.set('extension.vsixmanifest', describePackage())
files.set('[Content_Types].xml', describeContentTypes())

const target = path.resolve(process.argv[2] ?? `minac-${MANIFEST.version}.vsix`)
const entries = Object.fromEntries([...files].map(([name, text]) => [name, Buffer.from(text)]))
fs.writeFileSync(target, zipSync(entries, { mtime: MODIFIED }))
console.log(`Wrote ${target}`)
