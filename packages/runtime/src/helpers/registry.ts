// The table through which linked files find one another.

export type Registry = Record<string, unknown>

/** Links are followed on first use, so files can be added in any order, and by later packages. */
export function register<Content>(
  files: Registry,
  create: (path: string, links: () => never[], content: Content) => unknown,
  path: string,
  content: Content,
  links?: string[],
): void {
  files[path] = create(path, () => (links || []).map((link) => files[link] as never), content)
}

/** A function from a path, with or without `./`, to what `open` makes of that file if its name ends in `extension`. */
export function lookUp<File>(
  files: Registry,
  extension: string,
  open: (file: File) => unknown,
): (path: string) => unknown {
  return (path) => {
    const name = String(path).replace(/^\.?\//, '')
    return files[name] && name.slice(-extension.length) === extension ? open(files[name] as File) : undefined
  }
}

/** Opens each file whose name ends in `extension` into `table`, unless an earlier package has done so. */
export function publish<File>(
  files: Registry,
  extension: string,
  open: (file: File) => unknown,
  table: Registry,
): void {
  for (const path in files) {
    if (path.slice(-extension.length) === extension && !table[path]) table[path] = open(files[path] as File)
  }
}
