/**
 * The bodies of entries in other codings than they are stored in. Each is made once, however many clients ask for it.
 *
 * A form is found by its entry's body id, so it can be sent only while a provider still gives that entry. A purge
 * removes it as well, to free its room. A Brotli form is first made quickly, and made again at the best level in the
 * background when it is used for a second time.
 */

import { Buffer } from 'node:buffer'
import { LRUCache } from 'lru-cache'
import { entryOf } from '../../contract/entries.js'
import type { Awaitable, Body, Draft, Entry, Purge } from '../../contract/types.js'
import { CODINGS, IDENTITY } from '../../http/accept-encoding.js'
import {
  MAX_QUEUED_RECODING_BYTES,
  MAX_QUEUED_RECODINGS,
  MAX_RECODED_BYTES,
  MAX_RECODINGS,
} from '../../limits.js'
import { PurgeIndex } from '../../memory/purge-index.js'
import { purgeNames } from '../purge/recent-purges.js'
import { collect, isImprovable, recodeBytes } from './codecs.js'

export interface Form {
  readonly id: string
  readonly path: string
  readonly entry: Entry
  readonly coding: string
  /** Or why the stored body cannot be recoded, which is not tried again. */
  readonly bytes: Buffer | 'too-large' | 'corrupt'
  readonly isFinal: boolean
}

interface Making {
  readonly entry: Entry
  readonly result: Promise<Form | undefined>
}

/** A form's objects, and the entry that it keeps for purges to find it by. */
const OVERHEAD_BYTES = 2000

export class CodedForms {
  /** How many bodies are being compressed for one client each, while they arrive. */
  streams = 0
  #forms: LRUCache<string, Form> | undefined
  #running = 0
  #queuedBytes = 0
  #queued = 0
  #isImproving = false
  readonly #waiting: (() => void)[] = []
  readonly #making = new Map<string, Making>()
  readonly #index = new PurgeIndex<Form>()
  readonly #room: () => number

  /** `room` is asked for the bytes that all forms may take when the first is kept. */
  constructor(room: () => number) {
    this.#room = room
  }

  get bytes(): number {
    return this.#forms?.calculatedSize ?? 0
  }

  get pendingCount(): number {
    return this.#queued + Number(this.#isImproving) + this.streams
  }

  find({ id }: Draft, coding: string): Form | undefined {
    return this.#forms?.get(idOf(id, coding))
  }

  /** Call for each use of a form after its first. False if a better one has taken its place. */
  reuse(form: Form): boolean {
    if (form.isFinal) return true
    if (this.#forms?.peek(form.id) !== form) return false
    if (!this.#isImproving) this.#improve(form)
    return true
  }

  /** `stored` is to be used in place of `body`, which may have been read. Rejects if it could not be. */
  makeFrom(entry: Entry, body: Body, from: string, coding: string): Awaitable<{ form?: Form; stored: Body }> {
    if (entry.size > MAX_RECODED_BYTES) return { stored: body }
    let reading: Promise<Buffer | undefined> | undefined
    const making = this.make(entry, from, coding, () => {
      if (Buffer.isBuffer(body)) return body
      reading = collect(body, entry.size)
      return reading.catch(() => undefined)
    })
    return making?.then(async (form) => ({ form, stored: (await reading) ?? body })) ?? { stored: body }
  }

  /**
   * Undefined if too much work is waiting, or the body could not be read. `read` is called at once, unless another
   * client's request is already making this form.
   */
  make(
    entry: Entry,
    from: string,
    coding: string,
    read: () => Awaitable<Buffer | undefined>,
  ): Promise<Form | undefined> | undefined {
    const id = idOf(entry.id, coding)
    const begun = this.#making.get(id)
    if (begun !== undefined) return begun.result
    if (this.#queued >= MAX_QUEUED_RECODINGS || this.#queuedBytes + entry.size > MAX_QUEUED_RECODING_BYTES)
      return undefined

    this.#queued++
    this.#queuedBytes += entry.size
    const result = this.#recode(read(), from, coding).then((bytes) => {
      this.#queued--
      this.#queuedBytes -= entry.size
      const isFinal = typeof bytes === 'string' || !isImprovable(coding)
      const form = bytes && { id, path: entry.path, entry, coding, bytes, isFinal }
      if (this.#making.get(id) !== making) return form
      this.#making.delete(id)
      if (form !== undefined) this.#keep(form)
      return form
    })
    const making = { entry, result }
    this.#making.set(id, making)
    return result
  }

  /** A validation has confirmed the body, and `renewed` may have another id and other groups. */
  renew(confirmed: Entry, renewed: Draft): void {
    if (this.#forms === undefined) return
    for (const coding of [...CODINGS, IDENTITY]) {
      const form = this.#forms.peek(idOf(confirmed.id, coding))
      if (form === undefined) continue
      this.#forms.delete(form.id)
      this.#keep({ ...form, id: idOf(renewed.id, coding), entry: entryOf(renewed, confirmed.size) })
    }
  }

  /** A soft purge leaves the forms, since the origin may yet confirm their entry. */
  purge(purges: readonly Purge[]): void {
    for (const purge of purges) {
      if (purge.soft) continue
      for (const [id, { entry }] of this.#making) if (purgeNames(purge, entry)) this.#making.delete(id)
      if (this.#forms === undefined) continue
      for (const form of this.#index.find(purge))
        if (purgeNames(purge, form.entry)) this.#forms.delete(form.id)
    }
  }

  async #recode(
    reading: Awaitable<Buffer | undefined>,
    from: string,
    to: string,
  ): Promise<Form['bytes'] | undefined> {
    const stored = await reading
    if (stored === undefined) return undefined
    if (this.#running < MAX_RECODINGS) this.#running++
    else await new Promise<void>((resolve) => this.#waiting.push(resolve))
    try {
      return (await recodeBytes(stored, from, to, 'quick')) ?? 'too-large'
    } catch {
      return 'corrupt'
    } finally {
      const next = this.#waiting.shift()
      if (next === undefined) this.#running--
      else next()
    }
  }

  async #improve({ id, coding, bytes }: Form): Promise<void> {
    const quick = bytes as Buffer
    this.#isImproving = true
    const best = await recodeBytes(quick, coding, coding, 'best').catch(() => undefined)
    this.#isImproving = false
    const current = this.#forms?.peek(id)
    if (current === undefined) return
    this.#keep({ ...current, bytes: best && best.length < quick.length ? best : quick, isFinal: true })
  }

  #keep(form: Form): void {
    this.#forms ??= new LRUCache({
      maxSize: Math.floor(this.#room()),
      sizeCalculation: ({ bytes }) => bytes.length + OVERHEAD_BYTES,
      dispose: (gone) => this.#index.remove(gone),
    })
    if (this.#forms.set(form.id, form).has(form.id)) this.#index.add(form)
  }
}

function idOf(bodyId: string, coding: string): string {
  return `${bodyId} ${coding}`
}
