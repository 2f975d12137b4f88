// The generator alone, without the consumer and the WebAssembly file that it loads.
declare module 'source-map/lib/source-map-generator.js' {
  export { SourceMapGenerator } from 'source-map'
}
