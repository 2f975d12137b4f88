import { defineConfig } from 'vitest/config'

/** The slowest files. `npm run test:long` runs them, so that `npm test` stays within a few minutes. */
const LONG = [
  'test/check/agreement.test.js',
  'test/check/limits.test.js',
  'test/downlevel/cascade.test.js',
  'test/glass-easel/upstream.test.js',
  'test/integration/incremental.test.js',
  'test/language/prettier-oracle.test.js',
  'test/preview/libraries.test.js',
  'test/preview/real-apps.test.js',
  'test/project/workspaces.test.js',
  'test/upload/cases.test.js',
  'test/upload/slips.test.js',
  'test/weapp/minify.test.js',
]

/** These need the npm registry. `npm run test:install` runs them. */
const INSTALL = ['test/installation/*.test.js']

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'quick', include: ['test/**/*.test.js'], exclude: ['**/node_modules/**', ...LONG, ...INSTALL] },
      },
      { extends: true, test: { name: 'long', include: LONG } },
      { extends: true, test: { name: 'install', include: INSTALL } },
    ],
    reporters: ['default', ...(process.env.MINAC_NO_SKIPS ? ['./test/support/no-skips.js'] : [])],
    // By default one core is left idle, which on two cores is half.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The built package is loaded as users load it, not through Vite.
    server: { deps: { external: [/\/dist\/[\w-]+\.[cm]js$/] } },
  },
})
