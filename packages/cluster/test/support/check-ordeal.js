import { runOrdeal } from './ordeal.js'

/** ORDEAL_OPERATIONS and ORDEAL_SEED override the length and the seed. */
export async function checkOrdeal(t, setUp) {
  const { ORDEAL_OPERATIONS = 1500, ORDEAL_SEED = 1 } = process.env
  const length = { operations: Number(ORDEAL_OPERATIONS), seed: Number(ORDEAL_SEED) }
  const { outdated, failed, ...counts } = await runOrdeal(t, { ...length, ...setUp })
  t.comment(JSON.stringify({ ...counts, outdated: outdated.length, failed: failed.length }))
  t.strictSame(outdated.slice(0, 10), [], 'no response is older than a purge that had resolved')
  t.strictSame(failed.slice(0, 10), [], 'no request fails')
  t.ok(counts.purges > 0, 'some purges resolved')
}
