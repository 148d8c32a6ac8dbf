/** Requests that look like a site's, and the check of their answers. */

import { once } from 'node:events'
import { Agent, get, type IncomingMessage } from 'node:http'
import { bodyOf, KIB } from '../bodies.js'
import { Random } from '../random.js'
import { LOOPBACK } from '../system/ports.js'
import { BROWSER_HEADERS, ETAG, type Request } from './workload.js'

export const SITE = {
  urls: 2000,
  zipfExponent: 0.9,
  personal: 0.1,
  conditional: 0.1,
  ranged: 0.02,
  campaign: 0.03,
}

const RANGE = { header: 'bytes=0-511', bytes: 512 }
const LANES = 64

/** A third of the URLs are pages of 2 to 32 KiB, and the rest assets of 1 to 64 KiB. Size has nothing to do with popularity. */
export function siteRequests(count: number): Request[] {
  const random = new Random(1)
  const between = (least: number, most: number): number =>
    Math.round(least * KIB * (most / least) ** random.next())
  const paths = Array.from({ length: SITE.urls }, (_, rank) =>
    rank % 3 === 0 ? `/site/page/${between(2, 32)}/${rank}` : `/site/asset/${between(1, 64)}/${rank}`,
  )
  const pick = random.zipf(paths, SITE.zipfExponent)
  return Array.from({ length: count }, (_, at) => {
    const visitor = random.below(1e9)
    const analytics = `_ga=GA1.1.${visitor}.1766000000; _ga_AB12CD34=GS2.1.s${visitor}$o1$g1; _fbp=fb.1.1766000000.${visitor}`
    if (random.chance(SITE.personal)) {
      const headers = { ...BROWSER_HEADERS, Cookie: `${analytics}; session=${visitor}` }
      return { path: `/site/account/${4 * KIB}/${at % 10}`, headers }
    }
    const headers: Record<string, string> = { ...BROWSER_HEADERS, Cookie: analytics }
    const habit = random.next()
    if (habit < SITE.conditional) headers['If-None-Match'] = ETAG
    else if (habit < SITE.conditional + SITE.ranged) headers.Range = RANGE.header
    const query = random.chance(SITE.campaign) ? `?utm_source=news&gclid=${visitor}` : ''
    return { path: pick() + query, headers }
  })
}

/** Rejects unless every answer has the right bytes, or is a 304 to a condition. */
export async function checkSiteAnswers(port: number, requests: readonly Request[]): Promise<void> {
  const agent = new Agent({ keepAlive: true })
  const queue = requests.values()
  const lane = async (): Promise<void> => {
    for (const { path, headers } of queue) {
      const request = get({ host: LOOPBACK, port, path, headers, agent })
      const [response] = (await once(request, 'response')) as [IncomingMessage]
      const body = Buffer.concat(await response.toArray())
      const whole = bodyOf(path.split('?', 1)[0] as string, Number(path.split('/')[3]))
      const isRight =
        (response.statusCode === 200 && body.equals(whole)) ||
        (response.statusCode === 206 && 'Range' in headers && body.equals(whole.subarray(0, RANGE.bytes))) ||
        (response.statusCode === 304 && 'If-None-Match' in headers)
      if (!isRight) throw new Error(`GET ${path} gave a wrong answer, with status ${response.statusCode}`)
    }
  }
  await Promise.all(Array.from({ length: LANES }, lane)).finally(() => agent.destroy())
}
