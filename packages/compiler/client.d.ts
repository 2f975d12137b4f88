// The types of what minac gives to an app's scripts. List `minac/client` under `types` in tsconfig.json.

/** Declare this interface again, in a `.d.ts` file of your own, to give your variables their types. */
interface ImportMetaEnv {
  readonly MODE: string
  /** Whether the mode is `development`. */
  readonly DEV: boolean
  readonly PROD: boolean
  readonly [name: `MINAC_${string}` | `VITE_${string}`]: string | undefined
}

interface ImportMeta {
  readonly env: ImportMetaEnv
}
