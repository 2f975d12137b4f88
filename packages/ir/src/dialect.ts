/** WeChat's two WXML compilers: wcc, and the newer one that comes with the glass-easel framework. Only front ends ask. */
export type Dialect = 'classic' | 'glass-easel'
