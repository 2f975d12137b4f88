// Stands in for glass-easel-template-compiler in glass-easel's own tests, with minac behind it.
const { compileTemplates } = require('../../../dist/index.cjs')

class TmplGroup {
  sources = {}
  minify = true

  static newDev() {
    return Object.assign(new TmplGroup(), { minify: false })
  }

  addTmpl(path, text) {
    this.sources[`${path}.wxml`] = text
  }

  addScript(path, text) {
    this.sources[`${path}.wxs`] = text
  }

  getTmplGenObjectGroups() {
    const { code, diagnostics } = compileTemplates(this.sources, { target: 'glass-easel', minify: this.minify })
    const error = diagnostics.find(({ severity }) => severity === 'error')
    if (error) throw new Error(`${error.message}\n${this.sources[error.file]}`)
    // The suite sets an event filter by editing `var Q={` in that compiler's text. A host sets it on the wrapper.
    return `((groups) => { var Q={}; if (!Q.C) return groups
      const body = groups['']('')
      return { '': () => (wrapper, ...rest) => (wrapper.setEventListenerWrapper(Q.C), body(wrapper, ...rest)) }
    })(${code})`
  }

  free() {}
}

module.exports = { TmplGroup }
