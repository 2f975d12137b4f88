import { spawnSync } from 'node:child_process'
import { alternate, type Measurement } from '../measurement.js'
import { minacCommands, officialCommands, runCommand, type Command } from '../processes.js'

// Node cannot ask for a child's peak memory; the system's `time` can. macOS has the BSD one, which counts bytes.
const TIME =
  process.platform === 'darwin'
    ? { flag: '-l', report: /(\d+)\s+maximum resident set size/, perMegabyte: 2 ** 20 }
    : { flag: '-v', report: /Maximum resident set size \(kbytes\): (\d+)/, perMegabyte: 2 ** 10 }
const timed = (command: Command): Command => ['/usr/bin/time', TIME.flag, ...command]

export function canMeasureMemory(): boolean {
  const [binary, ...args] = timed([process.execPath, '--version'])
  return TIME.report.test(String(spawnSync(binary, args).stderr))
}

export function peakMegabytes(commands: Command[], cwd: string): number {
  const peaks = commands.map((command) => Number(TIME.report.exec(runCommand(timed(command), cwd))?.[1]))
  return Math.max(...peaks) / TIME.perMegabyte
}

export const peakMemory: Measurement = {
  name: 'peak-memory',
  method: 'largest resident set by /usr/bin/time: the `minac build` process against the larger of wcc and wcsc',
  async *run(corpus) {
    if (!canMeasureMemory()) {
      console.log('  skipped: this system has no /usr/bin/time that reports memory')
      return
    }
    const { all } = corpus
    const sides = {
      minac: () => peakMegabytes(minacCommands(all, corpus), all.root),
      official: () => peakMegabytes(officialCommands(all, corpus), all.root),
    }
    yield { label: all.name, unit: 'MB', ...(await alternate(sides, { rounds: 3, warmUps: 0 })) }
  },
}
