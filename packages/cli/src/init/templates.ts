// The apps that `minac init` makes. Their files are in packages/cli/templates.

export interface Template {
  /** Folders of files. A later one wins. */
  layers: string[]
  devDependencies: Record<string, string>
  /** Those that differ from the usual ones. */
  scripts?: Record<string, string>
}

const TYPINGS = { 'miniprogram-api-typings': '^5.2.3' }

export const TEMPLATES = {
  js: { layers: ['base', 'js', 'styles'], devDependencies: TYPINGS },
  ts: {
    layers: ['base', 'ts', 'styles'],
    devDependencies: TYPINGS,
    scripts: { check: 'tsc && minac check --types' },
  },
  tailwind: {
    layers: ['base', 'js', 'tailwind'],
    devDependencies: { ...TYPINGS, '@tailwindcss/postcss': '^4.3.5', tailwindcss: '^4.3.5' },
  },
} satisfies Record<string, Template>

export type TemplateName = keyof typeof TEMPLATES

export const TEMPLATE_NAMES = Object.keys(TEMPLATES)
