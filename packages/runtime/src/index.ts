// `minac/runtime`. Whatever is exported here is promised for good.
export { openApp, type App, type AppOptions, type LoadedPage } from './loader/app'
export { createModuleSystem, type ModuleSystem, type ModuleSystemOptions, type Require } from './loader/module-system'
export type { AppWorker } from './loader/worker'
