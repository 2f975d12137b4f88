import os from 'node:os'
import type { Measurement, Row } from './measurement.js'

function printColumns(label: string, ...cells: string[]): void {
  console.log(`  ${label.padEnd(54)}${cells.map((cell) => cell.padStart(16)).join('')}`)
}

export function printMachine(): void {
  const memory = `${(os.totalmem() / 2 ** 30).toFixed(0)} GB`
  console.log(`${os.cpus()[0]?.model.trim() ?? 'Unknown processor'}, ${os.availableParallelism()} cores, ${memory}`)
  console.log(`${os.type()} ${os.arch()}, Node ${process.version}`)
  console.log('Each ratio is minac over its peer; for times, the median of alternating pairs of runs. Lower is better.')
}

export function printHeading({ name, method, peer = 'official' }: Measurement): void {
  console.log(`\n${name}: ${method}`)
  printColumns('', 'minac', peer, 'ratio')
}

export function printRow({ label, unit, minac, official, ratio }: Row): void {
  const amount = (value: number): string => `${value.toFixed(value < 10 ? 2 : 1)} ${unit}`
  printColumns(label, amount(minac), amount(official), ratio.toFixed(3))
}
