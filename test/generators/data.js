// Page data. The usual shape of each name makes paths and loops reach something; now and then it is anything.
import fc from 'fast-check'

const number = fc.constantFrom(0, 1, 2, 3, -1, 2.5)
const string = fc.constantFrom('', 'a', 'k', '0', '2', ' x ', 'one', '中😀')
const scalar = fc.oneof(number, string, fc.constantFrom(true, false, null))
const listOf = (item) => fc.array(item, { maxLength: 3 })
const recordOf = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true })

const row = recordOf({ id: scalar, k: scalar, name: string, list: listOf(scalar) })
const anything = fc.oneof(scalar, scalar, listOf(scalar), row, listOf(row), recordOf({ 0: scalar, length: scalar }))
const usually = (shape) => fc.oneof({ weight: 5, arbitrary: shape }, { weight: 1, arbitrary: anything })

const pageData = fc.record(
  {
    a: anything,
    b: scalar,
    n: usually(number),
    s: usually(string),
    o: usually(recordOf({ k: anything, a: scalar, id: scalar, row })),
    row,
    list: usually(listOf(scalar)),
    rows: usually(listOf(row)),
    item: scalar,
    class: string,
    $a_1: scalar,
  },
  { noNullPrototype: true },
)

export const dataSets = fc.array(pageData, { minLength: 1, maxLength: 3 })
