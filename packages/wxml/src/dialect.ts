/** WeChat's two WXML compilers: wcc, and the newer one that comes with the glass-easel framework. */
export type Dialect = 'classic' | 'glass-easel'
