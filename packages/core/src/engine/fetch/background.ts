import { MAX_REFRESHES } from '../../limits.js'
import type { BackgroundRequest, Client, FetchResult } from '../client.js'

/** `needless`: the entry had been renewed or purged meanwhile, or another fetch for it was under way. */
export type BackgroundResult =
  | { readonly kind: 'stored' | 'needless' }
  | { readonly kind: 'failed'; readonly retryAfter: string | undefined }

/** The requests that the cache sends of its own accord: at most one at a time for each purpose. */
export class BackgroundRequests {
  #isClosed = false
  readonly #running = new Map<string, BackgroundRequest>()

  get count(): number {
    return this.#running.size
  }

  /** False if it was not sent. Otherwise `onEnd` is called when its fetch is done. */
  send(purpose: string, client: Client, onEnd: (result: BackgroundResult) => void): boolean {
    if (this.#isClosed || this.#running.has(purpose) || this.#running.size >= MAX_REFRESHES) return false
    const request: BackgroundRequest = { fetch: undefined }
    this.#running.set(purpose, request)
    run(client, request).then((result) => {
      this.#running.delete(purpose)
      onEnd(result)
    })
    return true
  }

  close(): void {
    this.#isClosed = true
    for (const request of this.#running.values()) request.abort?.()
  }
}

async function run(client: Client, request: BackgroundRequest): Promise<BackgroundResult> {
  const response = await client.repeat(request)
  const { fetch } = request
  const result = fetch && (await new Promise<FetchResult>((resolve) => fetch.whenDone(resolve)))
  if (result === 'stored') return { kind: result }
  // Without a fetch, an error is a hook's: a rate limit, for instance.
  const isNeedless =
    result === undefined ? (response?.status ?? 500) < 400 : result === 'purged' || result === 'superseded'
  return isNeedless ? { kind: 'needless' } : { kind: 'failed', retryAfter: response?.retryAfter }
}
