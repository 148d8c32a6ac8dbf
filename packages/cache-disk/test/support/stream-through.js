import { fork } from 'node:child_process'
import { once } from 'node:events'
import http from 'node:http'
import { crc32 } from 'node:zlib'
import { filesUnder, newRoot, until } from './disk.js'

async function download(url) {
  const [response] = await once(
    http.get(url, { agent: false, headers: { host: 'shop.example' } }),
    'response',
  )
  let sum = 0
  for await (const chunk of response) sum = crc32(chunk, sum)
  return { sum, isHit: /; hit/.test(response.headers['cache-status']) }
}

/** Downloads from a new server, and gives the growth of its peak resident memory over that after a small body. */
async function measure(root, mib, afterwards) {
  const server = fork(new URL('stream-server.js', import.meta.url), root ? [root] : [], {
    execArgv: [],
  })
  try {
    const [base] = await once(server, 'message')
    const peakMib = async () => (await fetch(`${base}/peak`)).json()
    await download(`${base}/body/1`)
    const beforeMib = await peakMib()
    const result = await download(`${base}/body/${mib}`)
    await afterwards?.()
    return { ...result, growthMib: Math.round((await peakMib()) - beforeMib) }
  } finally {
    server.kill()
  }
}

/** One process stores a body of this many MiB, and another serves it. */
export async function streamThrough(mib) {
  const root = newRoot()
  const fill = await measure(root, mib, () => until(() => filesUnder(root, '-record').length === 2))
  const hit = await measure(root, mib)
  return {
    fillGrowthMib: fill.growthMib,
    hitGrowthMib: hit.growthMib,
    isHit: hit.isHit,
    isSame: hit.sum === fill.sum,
  }
}

export async function streamWithoutCache(mib) {
  return (await measure(undefined, mib)).growthMib
}
