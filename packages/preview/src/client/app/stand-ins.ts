// Components that WeChat would download: those of plugins and of extended libraries. Each shows as a labelled box.
import { EXTENDED_LIBRARIES } from '@minac/platform'
import type { CodeSpace } from 'glass-easel-miniprogram-adapter'
import { elementOf } from '../nodes'
import type { UnitConfig } from './packages'

export function isOfExtendedLibrary(path: string): boolean {
  const [folder, name = ''] = path.split('/')
  return folder === 'miniprogram_npm' && [...EXTENDED_LIBRARIES.values()].flat().includes(name)
}

function standInFor(request: string, codeSpace: CodeSpace): string {
  const space = codeSpace.getComponentSpace()
  const path = `minac-stand-in/${encodeURIComponent(request)}`
  if (!space.getComponentByUrlWithoutDefault(path, '')) {
    codeSpace
      .component(path)
      .lifetime('created', function () {
        elementOf(this._$)!.dataset.standIn = request
      })
      .register()
  }
  return `/${path}`
}

export function withStandIns(
  config: UnitConfig,
  codeSpace: CodeSpace,
  isBuilt: (request: string) => boolean,
): UnitConfig {
  const uses = Object.entries(config.usingComponents ?? {}).map(([tag, request]) => [
    tag,
    isBuilt(request) ? request : standInFor(request, codeSpace),
  ])
  return { ...config, usingComponents: Object.fromEntries(uses) as Record<string, string> }
}
