// Which imports and includes reach a `<template is>`: those before it, in the elements round it.
// Each link points to the one before it, so a call names only the last, and the output grows as the input does.
import type { LinkNode, Reference } from '@minac/ir'
import type { Writer } from '../writer'

export interface NearLink {
  /** Its place in the file's table. */
  position: number
  /** The number of imports up to here. */
  importCount: number
  /** Whether this link, or one before it, is inside an element. */
  hasNested: boolean
}

/** Stands where no link comes before. */
export const NO_LINK: NearLink = { position: -1, importCount: 0, hasNested: false }

export class NearLinks {
  /** The runtime's `NearEntry`, for each link. */
  private readonly entries: string[] = []
  private readonly topLevel: ReadonlySet<LinkNode>
  private readonly topLevelImportCount: number
  private isUsed = false

  constructor(
    topLevel: readonly LinkNode[],
    private readonly linkOf: (reference: Reference) => number,
  ) {
    this.topLevel = new Set(topLevel)
    this.topLevelImportCount = topLevel.filter(({ kind }) => kind === 'import').length
  }

  add(node: LinkNode, previous: NearLink): NearLink {
    const isImport = node.kind === 'import'
    const isNested = !this.topLevel.has(node)
    // An include at the top level reaches every call in the file, wherever it stands.
    if (!isImport && !isNested) return previous
    this.entries.push(`[${this.linkOf(node.reference)},${previous.position}${isImport ? '' : ',1'}]`)
    return {
      position: this.entries.length - 1,
      importCount: previous.importCount + (isImport ? 1 : 0),
      hasNested: previous.hasNested || isNested,
    }
  }

  /** What a call after `last` must name. Undefined where the links of the whole file give the same template. */
  positionForCall({ position, importCount, hasNested }: NearLink): number | undefined {
    if (!hasNested && (importCount === 0 || importCount === this.topLevelImportCount)) return undefined
    this.isUsed = true
    return position
  }

  /** Writes the field `near`, if any call needs it. */
  writeTable(out: Writer): void {
    if (this.isUsed) out.write(`,near:[${this.entries.join()}]`)
  }
}
