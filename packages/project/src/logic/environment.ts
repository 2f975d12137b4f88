// The global names that a build replaces: `import.meta.env`, `process.env.NODE_ENV`, and those of the option `define`.
import { isIdentifier } from '@minac/source'

export interface Environment {
  mode: string
  /** Only those that may reach the output. */
  variables: Record<string, string>
  define: Record<string, string>
}

export const ENV = 'import.meta.env'

/** No other variable can reach the output. */
export function isPublicName(name: string): boolean {
  return name.startsWith('MINAC_') || name.startsWith('VITE_')
}

export function mayUseImportMeta(text: string): boolean {
  return /\bimport\s*\.\s*meta\b/.test(text)
}

/** The value of `import.meta.env`. */
export function envOf({ mode, variables }: Environment): Record<string, string | boolean> {
  const isDevelopment = mode === 'development'
  return { ...variables, MODE: mode, DEV: isDevelopment, PROD: !isDevelopment }
}

export function nodeEnvOf(environment: Environment): Record<string, string> {
  const name = 'process.env.NODE_ENV'
  return { [name]: environment.define[name] ?? (envOf(environment).DEV ? '"development"' : '"production"') }
}

/** For esbuild's `define`: only the names that `text` may hold, so that its result depends on no others. */
export function replacementsFor(text: string, environment: Environment): Record<string, string> {
  const replacements = text.includes('NODE_ENV') ? nodeEnvOf(environment) : {}
  if (mayUseImportMeta(text)) {
    const env = envOf(environment)
    replacements[ENV] = JSON.stringify(env)
    for (const name of Object.keys(env).filter(isIdentifier)) replacements[`${ENV}.${name}`] = JSON.stringify(env[name])
  }
  for (const [name, replacement] of Object.entries(environment.define)) {
    if (name.split('.').every((part) => text.includes(part))) replacements[name] = replacement
  }
  return replacements
}
