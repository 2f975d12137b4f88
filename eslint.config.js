import fs from 'node:fs'
import path from 'node:path'
import js from '@eslint/js'
import globals from 'globals'
import ts from 'typescript'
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
  preview: ['source', 'emit', 'compiler', 'runtime', 'platform'],
  vscode: [],
  language: [...LANGUAGE, 'syntax', 'wxml', 'wxss', 'wxs', 'runtime', 'platform', 'scripts', 'project', 'compiler'],
  cli: ['source', 'emit', 'project', 'compiler', 'preview'],
  plugins: ['source', 'emit', 'project', 'compiler'],
}
const WITHOUT_DISK = [
  'source',
  'ir',
  'syntax',
  'wxml',
  'wxss',
  'wxs',
  'emit',
  'platform',
  'check',
  'downlevel',
  'scripts',
]

function importRule([name, allowed]) {
  const forbidden = Object.keys(MAY_IMPORT).filter((other) => other !== name && !allowed.includes(other))
  const patterns = [
    { regex: `^@minac/(${forbidden.join('|')})(/|$)`, message: `${name} may import: ${allowed.join(', ') || 'none'}.` },
    { regex: '^\\.\\./.*/src(/|$)', message: 'Import another package by its name.' },
  ]
  if (WITHOUT_DISK.includes(name))
    patterns.push({ regex: '^(node:)?fs(/|$)', message: `${name} never reads the disk.` })
  return { files: [`packages/${name}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } }
}

const importsByFile = new Map()

/** The files of its own package that a file imports, or imports types from. */
function importsOf(file, text) {
  if (text === undefined && importsByFile.has(file)) return importsByFile.get(file)
  const { importedFiles } = ts.preProcessFile(text ?? fs.readFileSync(file, 'utf8'), true, true)
  const imports = importedFiles.flatMap(({ fileName, pos }) => {
    const base = path.resolve(path.dirname(file), fileName)
    const target = fileName.startsWith('.') && [`${base}.ts`, path.join(base, 'index.ts')].find(fs.existsSync)
    return target ? { target, pos } : []
  })
  importsByFile.set(file, imports)
  return imports
}

/** Plugins for this pass over imports of types, which tie two files together as much as any other. */
const noCycle = {
  create: (context) => ({
    Program() {
      for (const { target, pos } of importsOf(context.filename, context.sourceCode.text)) {
        const chains = new Map([[target, [target]]])
        for (const [file, chain] of chains) {
          for (const next of importsOf(file))
            if (!chains.has(next.target)) chains.set(next.target, [...chain, next.target])
        }
        const cycle = chains.get(context.filename)?.map((file) => path.basename(file))
        if (cycle)
          context.report({
            loc: context.sourceCode.getLocFromIndex(pos),
            message: `This import leads back here: ${cycle.join(' → ')}.`,
          })
      }
    },
  }),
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
    files: ['examples/**', 'packages/cli/templates/**', '**/*.cjs'],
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
  {
    files: ['packages/**/*.ts'],
    plugins: { minac: { rules: { 'no-cycle': noCycle } } },
    rules: { 'minac/no-cycle': 'error' },
  },
  Object.entries(MAY_IMPORT).map(importRule),
)
