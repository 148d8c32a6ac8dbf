/**
 * Drives fetches through seeded joins, departures, purges and failures, and checks each response against a model of
 * what the origin has sent. A seed fixes the steps but not their timing, so the rules hold for any interleaving.
 * MODEL_RUNS and MODEL_SEED give a longer or another run.
 */

import t from 'tap'
import { fakeClock, until } from '../support/app.js'
import { onEveryStage } from '../support/stage.js'

const RUNS = Number(process.env.MODEL_RUNS ?? 8)
const SEED = Number(process.env.MODEL_SEED ?? 1)
const STEPS = 80
const PARTS = 4

/** A calm run has only joins, departures and a healthy origin. */
const CALM = {
  steps: ['ask', 'ask', 'leave', 'answer', 'answer'],
  requests: [{}, {}, { range: 'bytes=0-' }],
  answers: ['string', 'sized', 'unsized'],
}
const ROUGH = {
  steps: [...CALM.steps, ...CALM.steps, 'answer', 'answer', 'purge', 'breakOff', 'age'],
  requests: [...CALM.requests, { range: 'bytes=20-49' }, { 'cache-control': 'no-cache' }],
  answers: [...CALM.answers, ...CALM.answers, 'private', 'failure', 'unchanged', 'unchanged'],
}

function generator(seed) {
  let state = Math.imul(seed, 0x9e3779b1)
  return (choices) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return choices[Math.floor((state / 2 ** 32) * choices.length)]
  }
}

class Run {
  /** One for each call to the origin. `askedAt`, `purgedAt` and the like count the events of the run. */
  versions = []
  visits = []
  #events = 0
  #purgedAt = 0

  constructor(stage, clock, seed, kind) {
    Object.assign(this, { stage, clock, kind, path: `/${seed}`, pick: generator(seed) })
    stage.respond = (call) => {
      const id = this.versions.length
      const lang = call.headers['x-lang']
      const parts = Array.from({ length: PARTS }, (_, part) =>
        `<${this.path} ${id} ${lang} ${part}>`.padEnd(24),
      )
      const visit = this.visits[call.headers['x-visit']]
      this.versions.push({ id, call, lang, parts, visit, vouchedAt: ++this.#events, sent: 0, state: 'asked' })
    }
  }

  async play() {
    for (let step = 0; step < STEPS; step++) {
      await this[this.pick(this.kind.steps)]()
      for (let turns = this.pick([0, 1, 3, 10]); turns > 0; turns--) await new Promise(setImmediate)
    }
    await this.#finish()
    for (const lang of ['en', 'de']) this.ask({ 'x-lang': lang })
    await this.#finish()
  }

  ask(headers = { ...this.pick(this.kind.requests), 'x-lang': this.pick(['en', 'en', 'de']) }) {
    const client = this.stage.ask({ ...headers, 'x-visit': this.visits.length }, { path: this.path })
    this.visits.push({ client, headers, askedAt: ++this.#events, purgedAt: this.#purgedAt, hasLeft: false })
  }

  leave() {
    const visit = this.pick(this.visits.filter(({ client }) => !client.isOver))
    if (visit === undefined) return
    visit.hasLeft = true
    visit.client.leave()
  }

  async purge() {
    const { modCache } = this.stage.app
    const begunAt = ++this.#events
    await modCache.purge(this.pick([{ url: `${this.stage.base}${this.path}` }, { group: 'pages' }]))
    this.#purgedAt = begunAt
  }

  age() {
    this.clock.advance(this.pick([11, 25]))
  }

  breakOff() {
    const version = this.pick(this.#unfinished())
    if (version === undefined) return
    version.state = 'failed'
    version.call.breakOff()
  }

  /** Takes one of the origin's calls a step further. */
  answer(version = this.pick(this.#unfinished())) {
    if (version === undefined) return
    if (version.state === 'asked') this.#sendHead(version, this.pick(this.kind.answers))
    else if (version.sent < PARTS) version.body.write(version.parts[version.sent++])
    else {
      version.state = 'complete'
      version.body.end()
    }
  }

  #sendHead(version, kind) {
    const { call, id, parts } = version
    const cacheControl = kind === 'private' ? 'private' : 'max-age=10, stale-while-revalidate=10'
    const shared = { 'cache-control': cacheControl, vary: 'x-lang', 'cache-groups': '"pages"' }
    const headers = { ...shared, etag: `"${id}"`, 'content-type': 'text/plain' }
    const confirmed = this.versions[call.headers['if-none-match']?.slice(1, -1)]
    Object.assign(version, { state: 'complete', isPrivate: kind === 'private' })
    if (kind === 'failure') {
      version.state = 'failed'
      call.send(503, {}, 'down')
    } else if (kind === 'unchanged' && confirmed) {
      confirmed.confirmedAt = Math.max(confirmed.confirmedAt ?? 0, version.vouchedAt)
      call.send(304, shared)
    } else if (kind === 'string') call.send(200, headers, parts.join(''))
    else {
      version.state = 'sending'
      version.body = call.begin(
        200,
        kind === 'sized' ? { ...headers, 'content-length': 24 * PARTS } : headers,
      )
    }
  }

  #unfinished() {
    return this.versions.filter(({ state }) => state === 'asked' || state === 'sending')
  }

  async #finish() {
    await until(() => {
      while (this.#unfinished().length > 0) this.answer()
      const { fetches, refreshes } = this.stage.cache.pendingWork
      return fetches + refreshes === 0 && this.visits.every(({ client }) => client.isOver)
    }).catch(() => {
      const phases = this.stage.cache.fetches.all.map(({ phase }) => phase)
      const hung = this.visits
        .filter(({ client }) => !client.isOver)
        .map(({ client, headers }) => [headers, client.headers, client.body])
      throw new Error(
        `${this.path} hangs: ${JSON.stringify({ phases, hung, ...this.stage.cache.pendingWork })}`,
      )
    })
    await this.stage.idle()
  }

  /** Which rule this visit's response breaks, if any. */
  judge(visit) {
    const { client, headers } = visit
    const version = this.versions[client.headers.etag?.slice(1, -1)]
    if (version === undefined || client.statusCode >= 500) {
      const hasExcuse = visit.hasLeft || this.versions.some(({ state }) => state === 'failed')
      return hasExcuse ? undefined : `got ${client.summary} from a healthy origin`
    }
    if (version.lang !== headers['x-lang']) return 'got another variant'
    if (version.isPrivate && version.visit !== visit) return "got another client's private response"
    if (version.vouchedAt < visit.purgedAt) return 'got what had been purged'
    const isChecked = Math.max(version.vouchedAt, version.confirmedAt ?? 0) > visit.askedAt
    if (headers['cache-control'] && !isChecked) return 'reloaded, and got what the origin had not confirmed'

    const whole = version.parts.join('')
    const expected =
      client.statusCode === 206 && headers.range === 'bytes=20-49' ? whole.slice(20, 50) : whole
    if (!expected.startsWith(client.body)) return `got wrong bytes: ${client.body}`
    if (client.isComplete)
      return client.body === expected ? undefined : 'got a short body as if it were whole'
    return visit.hasLeft || version.state === 'failed' ? undefined : 'was cut off by a healthy origin'
  }
}

for (const [name, kind] of Object.entries({ calm: CALM, rough: ROUGH })) {
  for (const http2 of [false, true]) {
    onEveryStage(
      t,
      `${name} runs over HTTP/${http2 ? 2 : 1}`,
      async (t, stage) => {
        const clock = fakeClock(t)
        for (let seed = SEED; seed < SEED + RUNS; seed++) {
          if (http2) stage.reconnect()
          const run = new Run(stage, clock, seed, kind)
          await run.play()
          const faults = run.visits.flatMap((visit, index) => {
            const fault = run.judge(visit)
            return fault ? `visit ${index} ${fault} (${visit.client.headers['cache-status']})` : []
          })
          t.same(faults, [], `seed ${seed}`)
          if (kind === CALM)
            t.same(run.versions.map(({ lang }) => lang).sort(), ['de', 'en'], 'one call a variant')
        }
      },
      { fastify: { http2 } },
    )
  }
}
