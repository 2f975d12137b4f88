export * from './disk-host'
export * from './host'
export * from './references'
