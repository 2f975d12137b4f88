// What a measurement is, and how its two sides are sampled.
import type { Corpus } from './corpus.js'

export interface Figures {
  minac: number
  official: number
  /** minac's figure over the official one: lower is better. */
  ratio: number
}

export interface Row extends Figures {
  label: string
  unit: 'ms' | 'MB' | 'kB'
}

export interface Measurement {
  name: string
  /** Printed above the figures. */
  method: string
  /** What minac is compared with, where that is not wcc and wcsc. */
  peer?: string
  run(corpus: Corpus): AsyncIterable<Row> | Iterable<Row>
}

type Sample = () => number | Promise<number>

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2
}

/** Samples both sides back to back, each first in turn, so that a change in the machine's load hits both alike. */
export async function alternate(
  sides: { minac: Sample; official: Sample },
  { rounds, warmUps }: { rounds: number; warmUps: number },
): Promise<Figures> {
  const pairs = []
  for (let round = 0; round < warmUps + rounds; round++) {
    const pair = { minac: 0, official: 0 }
    const order = round % 2 === 0 ? (['minac', 'official'] as const) : (['official', 'minac'] as const)
    for (const side of order) pair[side] = await sides[side]()
    if (round >= warmUps) pairs.push(pair)
  }
  return {
    minac: median(pairs.map(({ minac }) => minac)),
    official: median(pairs.map(({ official }) => official)),
    ratio: median(pairs.map(({ minac, official }) => minac / official)),
  }
}

export async function milliseconds(action: () => unknown): Promise<number> {
  const start = performance.now()
  await action()
  return performance.now() - start
}
