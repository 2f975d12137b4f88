import { describe, expect, test } from 'vitest'
import { styleObserver } from '../conformance/observe.js'
import { diagnose, program, run } from '../support/app.js'
import { placesOf } from '../support/project.js'

const project = (files) =>
  program(
    {},
    {
      'project.config.json': { setting: { useCompilerPlugins: ['less', 'sass'] } },
      'base.wxss': '.base { top: 0 }',
      ...files,
    },
  )

describe.each([
  ['less', '@gap: 20rpx;', '@import "../styles/vars";', '@gap', 'styles/vars.less'],
  ['scss', '$gap: 20rpx;', '@use "../styles/vars" as *;', '$gap', 'styles/_vars.scss'],
])('%s', (extension, definition, use, gap, partial) => {
  const sheet = `pages/home.${extension}`

  test('wins over a .wxss, reads its partials, and leaves imports of WXSS to WeChat', async () => {
    const text = `${use}\n@import "../base.wxss";\n.a { .b { top: ${gap} } }`
    const { files } = await run(project({ [sheet]: text, [partial]: definition, 'pages/home.wxss': '.stale {}' }))
    const [{ lines }] = styleObserver(`${files['page-frame.js']};return (file) => __wxAppCode__[file]`)(
      'pages/home.wxss',
    )
    expect(lines.join('')).toBe('.base {top:0}.a .b {top:10px}')
  })

  test('its errors, and faults in what it makes, are at their place in the source', async () => {
    const broken = await diagnose(project({ [sheet]: use, [partial]: `\n.a { top: ${gap} }` }))
    expect(placesOf(broken)).toEqual([`${partial}:2:11 preprocessor-error`])
    const refused = await diagnose(project({ [sheet]: use, [partial]: `${definition}\n\n* { top: ${gap} }` }))
    expect(placesOf(refused)).toEqual([`${partial}:3:1 css-universal-selector`])
  })
})
