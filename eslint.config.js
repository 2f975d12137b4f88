import js from '@eslint/js'
import globals from 'globals'
import typescript from 'typescript-eslint'

const LANGUAGE = ['source', 'ir']

/** Data goes one way: each package may import only those listed for it. */
const MAY_IMPORT = {
  source: [],
  ir: ['source'],
  syntax: LANGUAGE,
  wxml: [...LANGUAGE, 'syntax'],
  wxss: LANGUAGE,
  wxs: [...LANGUAGE, 'syntax'],
  runtime: [],
  platform: [],
  emit: [...LANGUAGE, 'runtime'],
  scripts: LANGUAGE,
  project: [...LANGUAGE, 'platform', 'scripts'],
  downlevel: LANGUAGE,
  check: [...LANGUAGE, 'wxss', 'platform', 'scripts', 'project'],
  compiler: [...LANGUAGE, 'wxml', 'wxss', 'wxs', 'runtime', 'emit', 'platform', 'project', 'check', 'downlevel'],
  preview: ['compiler', 'runtime', 'platform'],
  vscode: [],
  language: [...LANGUAGE, 'syntax', 'wxml', 'wxss', 'wxs', 'runtime', 'platform', 'scripts', 'project', 'compiler'],
  cli: ['compiler', 'preview'],
  plugins: ['compiler'],
}
const WITHOUT_DISK = ['source', 'ir', 'syntax', 'wxml', 'wxss', 'wxs', 'emit', 'platform', 'check', 'downlevel', 'scripts']

function importRule([name, allowed]) {
  const forbidden = Object.keys(MAY_IMPORT).filter((other) => !allowed.includes(other))
  const patterns = [
    { regex: `^@minac/(${forbidden.join('|')})(/|$)`, message: `${name} may import: ${allowed.join(', ') || 'none'}.` },
    { regex: '^\\.\\./.*/src(/|$)', message: 'Import another package by its name.' },
  ]
  if (WITHOUT_DISK.includes(name))
    patterns.push({ regex: '^(node:)?fs(/|$)', message: `${name} never reads the disk.` })
  return { files: [`packages/${name}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } }
}

export default typescript.config(
  { ignores: ['dist', '**/.minac', 'test/compatibility/fixture'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }] },
  },
  {
    files: ['packages/**/*.ts', 'bench/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    // Helpers become ES5 with no support code, so they cannot use rest and spread.
    files: ['packages/runtime/src/helpers/**'],
    rules: { 'prefer-rest-params': 'off', 'prefer-spread': 'off' },
  },
  {
    files: ['examples/**', '**/*.cjs'],
    languageOptions: {
      globals: {
        ...globals.browser,
        App: false,
        Page: false,
        Component: false,
        getApp: false,
        wx: false,
        worker: false,
      },
    },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  Object.entries(MAY_IMPORT).map(importRule),
)
