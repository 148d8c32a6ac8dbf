/** The engine between scripted clients and a scripted Origin. There is no server here, and no Fastify. */

import { MapProvider } from '../../../provider-tests/test/support/map-provider.js'
import { Cache } from '../../dist/engine/cache.js'
import { headOf } from '../../dist/engine/fetch/fetched-response.js'
import { Lookup } from '../../dist/engine/lookup.js'
import { plainResponse } from '../../dist/engine/origin.js'
import { requestOf } from '../policy/support.js'

export const nextTurn = () => new Promise(setImmediate)

export class Script {
  /** Each has what the origin was `asked`, and `send(status, headers, body)`. */
  calls = []
  #options

  constructor(t, options) {
    this.#options = options
    this.cache = new Cache(1000, { warn() {} })
    this.cache.addProvider('mem', new MapProvider())
    t.teardown(() => this.cache.close())
  }

  /** `hooks` are headers that the client's hooks put over the response's. `got` resolves to its status and body. */
  ask({ asks, hooks } = {}) {
    const { promise: got, resolve } = withResolvers()
    const deliver = (source) => {
      const body =
        source.kind === 'entry' ? source.answer.body : (source.fetched.reader ?? source.fetched.body)
      const text = body?.toArray
        ? body.toArray().then((chunks) => chunks.join(''))
        : Promise.resolve(body ?? '')
      text
        .then(
          (whole) => `${headOf(source).status} ${whole}`,
          () => 'failed',
        )
        .then(resolve)
    }
    const client = {
      got,
      isGone: false,
      canTakeStale: true,
      routeGroups: () => [],
      takeStale: (answer) => deliver({ kind: 'entry', answer }),
      take(source) {
        client.fetch.conclude({ finalHeaders: { ...headOf(source).headers, ...hooks }, rewritten: false })
        if (client.fetch.clientState === 'present') deliver(source)
      },
    }
    const lookup = new Lookup(this.cache, requestOf({ asks, options: this.#options }), client)
    Promise.resolve(lookup.start()).then(({ fetch, answer }) => {
      client.fetch = fetch
      if (fetch) fetch.run(this)
      else deliver({ kind: 'entry', answer })
    })
    return client
  }

  /** The Origin's one method. */
  fetch(asked, receiver) {
    const send = (status, headers, body) =>
      receiver.respond(plainResponse(status, headers, typeof body === 'string' ? Buffer.from(body) : body))
    this.calls.push({ asked, receiver, send })
  }

  async call(number) {
    while (this.calls.length < number) await nextTurn()
    return this.calls[number - 1]
  }

  async idle() {
    while (Object.values(this.cache.pendingWork).some((count) => count > 0)) await nextTurn()
  }
}

function withResolvers() {
  let resolve
  const promise = new Promise((settle) => {
    resolve = settle
  })
  return { promise, resolve }
}
