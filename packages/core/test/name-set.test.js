import fc from 'fast-check'
import t from 'tap'
import { isNamed, NameSet } from '../dist/http/name-set.js'

fc.configureGlobal({ seed: 1, numRuns: 2000 })

// Among them the pairs that differ only in the bit that tells a letter's case.
const name = fc.string({ unit: fc.constantFrom(...'aAzZ-\r^~@`[{1'), maxLength: 3 })

t.test('a sent name is a member exactly when its lower case is', async (t) => {
  fc.assert(
    fc.property(fc.array(name, { maxLength: 60, size: 'max' }), name, (given, sent) => {
      const members = given.map((one) => one.toLowerCase())
      const lower = sent.toLowerCase()
      return (
        new NameSet(members).find(sent) === (members.includes(lower) ? lower : undefined) &&
        members.every((member) => isNamed(sent, member) === (member === lower))
      )
    }),
  )
  const set = new NameSet(['x-api-key', 'cookie', 'cookie'])
  t.strictSame(set.names, ['x-api-key', 'cookie'])
  t.strictSame(
    ['X-API-Key', 'x-api-ke', 'x-api-keys', ''].map((sent) => set.find(sent)),
    ['x-api-key', undefined, undefined, undefined],
  )
})
