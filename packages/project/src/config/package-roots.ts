// Which package holds a path. It looks up the folders of the path, so its time does not depend on the number of packages.
export class PackageRoots<Owner extends { root: string }> {
  /** For each root, the position of the first owner that has it. */
  private readonly positions = new Map<string, number>()

  /** A root is a folder with its `/`, or one file. */
  constructor(private readonly owners: readonly Owner[]) {
    for (const [position, { root }] of owners.entries()) {
      if (root !== '' && !this.positions.has(root)) this.positions.set(root, position)
    }
  }

  /** The first owner whose root is `path`, or a folder above it. */
  holderOf(path: string): Owner | undefined {
    if (this.positions.size === 0) return undefined
    let first = this.positions.get(path) ?? Infinity
    for (let slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      first = Math.min(first, this.positions.get(path.slice(0, slash + 1)) ?? Infinity)
    }
    return this.owners[first]
  }

  /** The first owner whose root is a folder above `root`. */
  outerOf(root: string): Owner | undefined {
    const parent = root.slice(0, root.lastIndexOf('/', root.length - 2) + 1)
    return this.holderOf(parent)
  }
}
