// TypeScript's program for a project. All but TypeScript's own library is read through the host.
import { posix } from 'node:path'
import { kindOf, listFiles, type Host, type Project, type Step } from '@minac/project'
import { folderOf, joinPaths, LIMITS, openSource } from '@minac/source'
import type * as ts from 'typescript'

export type TypeScript = typeof ts

/** TypeScript wants absolute paths. This one is deep enough for `..` to lead to hoisted packages. */
const VIRTUAL_ROOT = `${'/_'.repeat(32)}/`

export function fileNameOf(origin: string): string {
  return `/${joinPaths(VIRTUAL_ROOT, origin)}`
}

function originOf(fileName: string): string {
  return posix.relative(VIRTUAL_ROOT, fileName)
}

function readText(host: Host, fileName: string): string | undefined {
  const origin = originOf(fileName)
  const { source, errorCount } = openSource(origin, origin, host.read(origin, LIMITS.fileBytes))
  return errorCount > 0 ? undefined : source.text
}

function createHost(typescript: TypeScript, step: Step): ts.CompilerHost {
  const { host } = step
  const libraryFolder = folderOf(typescript.getDefaultLibFilePath({}).replaceAll('\\', '/'))
  const kindAt = (fileName: string): string | undefined => {
    const origin = originOf(fileName)
    const levelsUp = origin.split('/').filter((segment) => segment === '..').length
    if (levelsUp > host.depth) return undefined
    return /^[./]*$/.test(origin) ? 'folder' : kindOf(host, origin)
  }
  const parse = (name: string): ts.SourceFile | undefined =>
    step.get(`typescript ${name}`, [typescript], (inner) => {
      const text = name.startsWith(libraryFolder) ? typescript.sys.readFile(name) : readText(inner.host, name)
      return text === undefined
        ? undefined
        : typescript.createSourceFile(name, text, typescript.ScriptTarget.Latest, true)
    })
  return {
    getSourceFile: (name) => (name.startsWith(libraryFolder) || kindAt(name) === 'file' ? parse(name) : undefined),
    readFile: (name) => (kindAt(name) === 'file' ? readText(host, name) : undefined),
    fileExists: (name) => kindAt(name) === 'file',
    directoryExists: (name) => kindAt(name) === 'folder',
    getDefaultLibFileName: () => `${libraryFolder}/lib.es2020.d.ts`,
    getDefaultLibLocation: () => libraryFolder,
    getCurrentDirectory: () => VIRTUAL_ROOT,
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    writeFile: () => {},
  }
}

/** Of `tsconfig.json`, only what says where types are found counts. Its faults are for `tsc` to report. */
function readOptions(typescript: TypeScript, project: Project, compilerHost: ts.CompilerHost): ts.CompilerOptions {
  const { fileExists, readFile } = compilerHost
  const file = [project.tree.originOfOwn('tsconfig.json'), 'tsconfig.json']
    .map((origin) => VIRTUAL_ROOT + origin)
    .find(fileExists)
  const configHost = { fileExists, readFile, readDirectory: () => [], useCaseSensitiveFileNames: true }
  const written: unknown = file && typescript.readConfigFile(file, readFile).config
  const parsed = file ? typescript.parseJsonConfigFileContent(written, configHost, folderOf(file)).options : {}
  const { baseUrl, paths, pathsBasePath, typeRoots, types = ['wechat-miniprogram', 'miniprogram-api-typings'] } = parsed
  return {
    ...{ baseUrl, paths, pathsBasePath, typeRoots, types },
    target: typescript.ScriptTarget.ES2020,
    module: typescript.ModuleKind.ESNext,
    moduleResolution: typescript.ModuleResolutionKind.Bundler,
    lib: ['lib.es2020.d.ts'],
    strict: true,
    noEmit: true,
  }
}

export function createProgram(typescript: TypeScript, project: Project, step: Step): ts.Program {
  const host = createHost(typescript, step)
  const isOwnFolder = (_: string, name: string): boolean => !/^(\.|node_modules$|miniprogram_npm$)/.test(name)
  // Any of them may declare a global type.
  const roots = listFiles(step.host, '', isOwnFolder).filter((file) => file.endsWith('.ts'))
  return typescript.createProgram({
    rootNames: roots.map(fileNameOf),
    options: readOptions(typescript, project, host),
    host,
  })
}
