// game.json, and the signed plugins that it names.
import { CONFIG_RULES } from '@minac/platform'
import { isReadable, joinPaths } from '@minac/source'
import { checkSubpackageCount } from './check-packages'
import { checkPluginUses } from './check-plugin-uses'
import { checkShape, openChecked } from './check-shape'
import type { Findings } from './findings'
import type { JsonNode } from './json'
import { MAIN_NAME } from './layout'

const MAIN_GAME_NAME = '__GAME__'
const RESERVED_ROOTS = [MAIN_NAME, MAIN_GAME_NAME, 'workers.js', '/workers.js']

function checkSubpackage(node: JsonNode, findings: Findings): void {
  const [root, name] = [node.get('root'), node.get('name')]
  const written = root.text ?? ''
  if (name.text === MAIN_GAME_NAME) findings.refuse(name, `other than ${MAIN_GAME_NAME}`)
  if (RESERVED_ROOTS.includes(written)) findings.refuse(root, `other than ${written}, which WeChat keeps for itself`)
  else if (/^(\.|__wx__)/.test(written)) findings.refuse(root, 'a path that starts with neither `.` nor `__wx__`')
}

function checkSignedFile(entry: JsonNode, folder: string, findings: Findings): void {
  const { tree } = findings.project
  const [path, md5] = [entry.get('path'), entry.get('md5')]
  if (!path.text || !findings.isSound(entry)) return
  const file = tree.locate(joinPaths(folder, path.text))
  const content = file && tree.host.read(file.origin)
  if (!isReadable(content)) return findings.refuse(path, `a file in \`${folder}\``)
  const sum = process.getBuiltinModule('node:crypto').createHash('md5').update(content).digest('hex')
  if (sum !== md5.text) findings.refuse(md5, `"${sum}", the MD5 of \`${path.text}\``)
}

function checkSignedPlugin(plugin: JsonNode, root: string, findings: Findings): void {
  const { tree } = findings.project
  const path = plugin.get('path')
  if (!path.text || !findings.isSound(plugin)) return
  const folder = joinPaths(root, path.text)
  const lacking = ['signature.json', 'plugin.json'].filter((name) => !tree.locate(`${folder}/${name}`))
  if (lacking.length > 0) return findings.refuse(path, `a folder that holds ${lacking.join(' and ')}`)

  const signature = openChecked(`${folder}/signature.json`, CONFIG_RULES.signature, findings)
  if (signature) {
    const provider = plugin.get('provider').text
    if (signature.get('provider').text !== provider)
      findings.refuse(signature.get('provider'), `"${provider}", as in game.json`)
    for (const entry of signature.get('signature').elements) checkSignedFile(entry, folder, findings)
  }
  const main = openChecked(`${folder}/plugin.json`, CONFIG_RULES.signedPlugin, findings)?.get('main')
  if (main?.text && !tree.locate(joinPaths(folder, main.text))) findings.refuse(main, `a file in \`${folder}\``)
}

export function checkGame(findings: Findings): void {
  const { config, layout } = findings.project
  checkShape(config, CONFIG_RULES.game, { findings })
  checkSubpackageCount(config, findings)
  for (const { node } of layout.subpackages) checkSubpackage(node, findings)
  checkPluginUses(layout, findings)
  for (const { node, root } of layout.packages) {
    if (!findings.isSound(node.get('root'))) continue
    for (const [, plugin] of node.get('plugins').members) checkSignedPlugin(plugin, root, findings)
  }
}
