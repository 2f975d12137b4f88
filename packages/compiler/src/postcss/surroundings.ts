import type { Host, Resolver } from '@minac/project'
import type { SourceFile } from '@minac/source'

/** The project, as the PostCSS step sees it. Both folders are real paths, since plugins report files by theirs. */
export interface Surroundings {
  root: string
  outDir: string
  host: Host
  resolver: Resolver
  /** The sheet at a path from the source root, as CSS. Undefined where there is none. */
  openSheet(path: string): Promise<SourceFile | undefined>
  /** Any file, by its path from the project folder. One that is a sheet in Less or Sass is given as CSS. */
  openFile(origin: string): Promise<SourceFile | undefined>
}
