export * from './type'
export * from './wxs-module'
