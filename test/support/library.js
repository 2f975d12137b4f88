// A component library in TypeScript and Sass, as its repository holds it.
import { component } from './app.js'

export const LIBRARY = {
  'package.json': {
    name: '@acme/ui',
    version: '1.0.0',
    files: ['miniprogram_dist'],
    dependencies: { redux: '^5.0.1' },
  },
  'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
  'minac.config.json': { autoImport: { 'ui-*': '/*/index' } },
  'src/price/index.ts': `import { compose } from 'redux'
    import { format } from '@/utils/format'
    import coin from '@/coin.svg'
    Component({
      properties: { cents: Number },
      data: { coin },
      observers: { cents(cents: number) { this.setData({ text: compose(format)(cents) }) } },
    })`,
  'src/price/index.json': '{ "component": true, /* a comment */ }',
  'src/price/index.wxml': `<import src="/shared/unit.wxml"/>
    <view class="price"><image src="{{coin}}"/><image src="@/coin.svg"/><ui-badge>{{text ?? 'free'}}</ui-badge><template is="unit"/></view>`,
  'src/price/index.scss': '@use "@/styles/theme"; .price { color: theme.$brand }',
  'src/styles/_theme.scss': '$brand: rgb(1, 2, 3);',
  'src/shared/unit.wxml': '<template name="unit">元</template>',
  'src/utils/format.ts': 'export const format = (cents: number): string => (cents / 100).toFixed(2)',
  'src/coin.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>',
  ...component('src/badge/index', { wxml: '<slot/>', wxss: '.a { .b { top: 0 } }' }),
}
