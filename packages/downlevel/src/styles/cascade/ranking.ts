// WXSS has no layers, and a rewritten selector has another specificity than its source: `:where(.a)` becomes `.a`.
// So specificity is handed out anew, from the weakest rule of the app up, such that of any two rules that compete, the
// same one wins as in the source, and ties stay ties. A rule is raised only as far as that takes.
import { addToList } from '@minac/source'
import type { Specificity } from '../../plan'
import { EVERY_GROUP, type Contender } from './contenders'
import { compareSpecificity, leastCommon } from './specificity'

/** The cheapest specificity that beats `rival`, and that fillers can make of `own`. */
function justAbove(rival: Specificity | undefined, own: Specificity): Specificity {
  if (!rival || compareSpecificity(own, rival) > 0) return own
  const [ids, classes, tags] = rival
  const ways: Specificity[] = [
    [ids, classes, Math.max(tags + 1, own[2])],
    [ids, Math.max(classes + 1, own[1]), own[2]],
    [ids + 1, own[1], own[2]],
  ]
  const sizeOf = (way: Specificity): number => way[0] + way[1] + way[2]
  return ways.filter((way) => way[1] >= own[1]).reduce((best, way) => (sizeOf(way) < sizeOf(best) ? way : best))
}

/** Divides contenders into sets, such that no two sets share a contest. */
function divideByContest(contenders: Contender[], contestsOf: (contender: Contender) => string[]): Contender[][] {
  const entrants = new Map<string, Contender[]>()
  for (const contender of contenders)
    for (const contest of contestsOf(contender)) addToList(entrants, contest, contender)
  const left = new Set(contenders)
  const sets: Contender[][] = []
  for (const first of left) {
    const set = [first]
    left.delete(first)
    for (const member of set) {
      for (const contest of contestsOf(member)) {
        for (const other of entrants.get(contest) ?? []) if (left.delete(other)) set.push(other)
        entrants.delete(contest)
      }
    }
    sets.push(set)
  }
  return sets
}

/** Gives the specificity of each contender in the upload. `layers` has the weakest first. */
export function rankContenders(contenders: Contender[], layers: string[]): Map<Contender, Specificity> {
  const everyGroup = [...new Set(contenders.flatMap(({ groups }) => groups))].filter((name) => !name.startsWith('--'))
  const contestsOf = ({ isImportant, targets, groups }: Contender): string[] => {
    const all = groups.includes(EVERY_GROUP) ? [...groups, ...everyGroup] : groups
    return targets.flatMap((target) => all.map((group) => `${isImportant} ${target} ${group}`))
  }
  const rankOfLayer = new Map([...layers, ''].map((layer, rank) => [layer, rank]))
  // `!important` turns the order of layers round.
  const strengthOf = ({ layer, isImportant }: Contender): number => rankOfLayer.get(layer)! * (isImportant ? -1 : 1)
  const compare = (a: Contender, b: Contender): number =>
    strengthOf(a) - strengthOf(b) || compareSpecificity(a.written, b.written)
  // With an id, a utility beats WeChat's styles for built-in components, as it beats the browser's on the web.
  const leastFor = ({ layer, written, lowered, targets }: Contender): Specificity => {
    const isUtility = layer !== '' && layer !== layers[0] && written[1] > 0 && targets.includes('element')
    return isUtility ? leastCommon([lowered, [1, 0, 0]]) : lowered
  }

  const levels = new Map<string, Contender[]>()
  for (const contender of contenders.toSorted(compare))
    addToList(levels, `${strengthOf(contender)} ${contender.written.join()}`, contender)
  const ranked = new Map<Contender, Specificity>()
  const leaders = new Map<string, Specificity>()
  for (const level of levels.values()) {
    for (const tied of divideByContest(level, contestsOf)) {
      const contests = [...new Set(tied.flatMap(contestsOf))]
      const rivals = contests.map((contest) => leaders.get(contest)).filter((leader) => leader !== undefined)
      const specificity = justAbove(rivals.sort(compareSpecificity).at(-1), leastCommon(tied.map(leastFor)))
      for (const contest of contests) leaders.set(contest, specificity)
      for (const contender of tied) ranked.set(contender, specificity)
    }
  }
  return ranked
}
