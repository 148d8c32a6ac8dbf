import { MAX_REDIRECTS } from '../limits.js'
import type { RedisSettings } from '../options.js'
import { Link } from './link.js'

/**
 * A link to the one server that holds the cache's keys, found from one of the given URLs: that server itself, a node
 * of a Redis Cluster that redirects to it, or a sentinel that names it.
 */
export class Session {
  #sentinel: { readonly link: Link; readonly masterHost: string } | undefined
  #error: Error | undefined
  readonly #links: Link[] = []
  readonly #settings: RedisSettings

  constructor(settings: RedisSettings) {
    this.#settings = settings
  }

  async open(seed: URL, key: string): Promise<Link> {
    let url = this.#settings.sentinel ? await this.#askSentinel(seed) : seed
    for (let redirects = 0; ; redirects++) {
      try {
        const master = await this.#connect(url)
        await master.send(['EXISTS', key])
        return master
      } catch (error) {
        const [, host, port] = /^MOVED \d+ (.*):(\d+)$/.exec((error as Error).message) ?? []
        if (port === undefined || redirects === MAX_REDIRECTS) throw error
        url = new URL(url)
        url.host = hostOf(host || url.hostname, port)
      }
    }
  }

  /**
   * A master that sentinels have replaced goes on taking writes for some seconds, while other instances may be using
   * its successor. So what it says counts only if a sentinel still names it afterwards.
   */
  async confirmMaster(): Promise<void> {
    if (this.#sentinel === undefined) return
    try {
      const host = await this.#masterHost(this.#sentinel.link)
      if (host !== this.#sentinel.masterHost) throw new Error(`the sentinels have made ${host} the master`)
    } catch (error) {
      this.destroy(error as Error)
      throw error
    }
  }

  destroy(error: Error): void {
    this.#error ??= error
    for (const link of this.#links) link.destroy(error)
  }

  async #connect(url: URL): Promise<Link> {
    if (this.#error !== undefined) throw this.#error
    const link = new Link(url, this.#settings.tls)
    this.#links.push(link)
    await link.connect()
    return link
  }

  async #askSentinel(seed: URL): Promise<URL> {
    const link = await this.#connect(seed)
    const masterHost = await this.#masterHost(link)
    this.#sentinel = { link, masterHost }
    const url = new URL(`${seed.protocol}//${masterHost}`)
    url.username = encodeURIComponent(this.#settings.sentinel?.username ?? '')
    url.password = encodeURIComponent(this.#settings.sentinel?.password ?? '')
    return url
  }

  async #masterHost(sentinel: Link): Promise<string> {
    const name = this.#settings.sentinel?.master as string
    const address = await sentinel.send<[string, string] | null>([
      'SENTINEL',
      'GET-MASTER-ADDR-BY-NAME',
      name,
    ])
    if (address === null) throw new Error(`the sentinel monitors no master named '${name}'`)
    return hostOf(...address)
  }
}

function hostOf(host: string, port: string): string {
  return host.includes(':') && !host.startsWith('[') ? `[${host}]:${port}` : `${host}:${port}`
}
