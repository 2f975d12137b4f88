import type { glassEasel } from 'glass-easel-miniprogram-adapter'

/** The `this` of a page or a component. */
export interface Instance {
  _$: glassEasel.GeneralComponent
  [field: string]: unknown
}
