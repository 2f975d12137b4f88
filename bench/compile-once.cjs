// A whole process that compiles the templates in a JSON file for glass-easel, with `minac` or with its `peer`.
const [side, input] = process.argv.slice(2)
const files = JSON.parse(require('node:fs').readFileSync(input, 'utf8'))

function compileWithPeer() {
  const group = new (require('glass-easel-template-compiler').TmplGroup)()
  for (const [file, text] of Object.entries(files)) {
    if (file.endsWith('.wxs')) group.addScript(file.slice(0, -4), text)
    else group.addTmpl(file.slice(0, -5), text)
  }
  return group.getTmplGenObjectGroups()
}

const code =
  side === 'minac' ? require('minac').compileTemplates(files, { target: 'glass-easel' }).code : compileWithPeer()
process.exitCode = code.length > 0 ? 0 : 1
