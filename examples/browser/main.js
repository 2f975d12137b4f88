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

register({ codeSpace, backend, ...createModuleSystem() })
backend.createRoot('page', codeSpace, 'pages/tasks/tasks').attach(document.body, document.getElementById('root'))
