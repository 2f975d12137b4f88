import { Event } from 'glass-easel'
import { MiniProgramEnv } from 'glass-easel-miniprogram-adapter'
import { createModuleSystem } from 'minac/runtime'
import register from 'minac:package.js'

// As much of WeChat's API as this app and Vant's tag call.
Object.assign(globalThis, { App() {}, wx: {} })

const env = new MiniProgramEnv()
const codeSpace = env.createCodeSpace('', true)
const backend = env.associateBackend()
backend._$.onEvent((target, type, detail, options) => Event.triggerEvent(target, type, detail, options))

// The runtime writes `value` as an attribute, which a browser's input stops following once it is typed in.
const showValues = (changes) => changes.forEach(({ target }) => (target.value = target.getAttribute('value')))
new MutationObserver(showValues).observe(document.body, { subtree: true, attributeFilter: ['value'] })

register({ codeSpace, backend, ...createModuleSystem() })
backend.createRoot('page', codeSpace, 'pages/tasks/tasks').attach(document.body, document.getElementById('root'))
