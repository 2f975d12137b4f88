import { joinPaths } from '@minac/source'
import picomatch from 'picomatch/posix'
import type { JsonNode } from './json'

export type PathTest = (path: string) => boolean

const RULE_TYPES = ['file', 'folder', 'glob', 'regexp', 'prefix', 'suffix'] as const

/** The test is given a path in lower case. */
function compileRule(rule: JsonNode): PathTest | undefined {
  const type = rule.object() && rule.get('type').choice(RULE_TYPES)
  const written = type && rule.get('value').requiredString()
  if (!type || !written) return undefined
  const value = written.toLowerCase()
  const wanted = joinPaths(value.replaceAll('\\', '/'))
  switch (type) {
    case 'file':
      return (path) => path === wanted
    case 'folder':
      return (path) => path.startsWith(`${wanted}/`)
    case 'prefix':
      return (path) => path.startsWith(value, path.lastIndexOf('/') + 1)
    case 'suffix':
      return (path) => path.endsWith(value)
  }
  try {
    if (type === 'glob') return picomatch(value.replace(/^\.?\//, ''), { dot: true })
    const pattern = new RegExp(written, 'i')
    return (path) => pattern.test(path)
  } catch {
    return rule.get('value').reject(`a valid ${type}`)
  }
}

/** One of the lists in `packOptions`, as a test of paths from the source root. Letter case does not count. */
export function compileRules(list: JsonNode): PathTest {
  const tests = list.items().flatMap((rule) => compileRule(rule) ?? [])
  return (path) => tests.length > 0 && tests.some((test) => test(path.toLowerCase()))
}
