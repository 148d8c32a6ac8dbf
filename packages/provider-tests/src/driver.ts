import { buffer } from 'node:stream/consumers'
import type {
  Body,
  ByteRange,
  Draft,
  Entry,
  Provider,
  Target,
  WriteHints,
  Writer,
} from '@modcache/core/provider'
import { chunksOf, KIB } from './samples.js'

export interface WriteOptions {
  readonly chunkBytes?: number
  readonly hidesLength?: boolean
}

export async function drain(body: Body | undefined): Promise<Buffer | undefined> {
  return body === undefined || Buffer.isBuffer(body) ? body : buffer(body)
}

/** An entry's fields as JSON has them, without any that a provider has added for itself. */
export function fieldsOf(entry: Entry): Entry {
  const { key, origin, path, variant, id, groups, meta, size, hasValidator } = entry
  const { requestedAtMs, storedAtMs, expiresAtMs, usableUntilMs, softPurgedAtMs } = entry
  const times = { requestedAtMs, storedAtMs, expiresAtMs, usableUntilMs, softPurgedAtMs }
  return JSON.parse(
    JSON.stringify({ key, origin, path, variant, id, groups, meta, size, hasValidator, ...times }),
  )
}

/** Calls a provider in the ways that core does. */
export class Driver {
  readonly provider: Provider
  readonly #hintsFor: (body: Buffer) => Promise<WriteHints>
  readonly #hints = new WeakMap<Buffer, WriteHints>()
  #isClosed = false

  constructor(provider: Provider, hintsFor: (body: Buffer) => Promise<WriteHints>) {
    this.provider = provider
    this.#hintsFor = hintsFor
  }

  /** Call this before making a draft with a validator, so that a file is older than the request for it. */
  async hintsFor(body: Buffer): Promise<WriteHints> {
    const hints = this.#hints.get(body) ?? (await this.#hintsFor(body))
    this.#hints.set(body, hints)
    return hints
  }

  async begin(draft: Draft, body: Buffer): Promise<Writer> {
    const writer = this.provider.begin(draft, await this.hintsFor(body))
    if (writer === undefined) throw new Error(`begin declined a body of ${body.length} bytes`)
    return writer
  }

  /** Writes the whole body and leaves the commit to the caller. */
  async prepare(draft: Draft, body: Buffer): Promise<Writer> {
    const writer = await this.begin(draft, body)
    if (!(await feed(writer, body))) throw new Error(`write declined a body of ${body.length} bytes`)
    return writer
  }

  /** Undefined when the provider declines, at any step. */
  async offer(draft: Draft, body: Buffer, options: WriteOptions = {}): Promise<Entry | undefined> {
    const hints = await this.hintsFor(body)
    const writer = this.provider.begin(draft, options.hidesLength ? { sourcePath: hints.sourcePath } : hints)
    if (writer === undefined) return undefined
    if ((await feed(writer, body, options.chunkBytes)) && (await writer.commit()) === true) {
      return { ...draft, size: body.length }
    }
    await writer.abort()
    return undefined
  }

  async store(draft: Draft, body: Buffer | string = draft.id, options: WriteOptions = {}): Promise<Entry> {
    const entry = await this.offer(draft, typeof body === 'string' ? Buffer.from(body) : body, options)
    if (entry === undefined) throw new Error(`the provider declined a body of ${body.length} bytes`)
    return entry
  }

  async lookup({ key, origin, path }: Target): Promise<readonly Entry[]> {
    return this.provider.lookup({ key, origin, path })
  }

  async ids(target: Target): Promise<string[]> {
    return (await this.lookup(target)).map((entry) => entry.id)
  }

  /** The entry as a lookup gives it now. */
  async find(entry: Draft): Promise<Entry | undefined> {
    return (await this.lookup(entry)).find((found) => found.id === entry.id)
  }

  async read(entry: Entry, range?: ByteRange): Promise<Buffer | undefined> {
    return drain(await this.provider.open(entry, range))
  }

  /** The body that a request would get by a lookup and an open. */
  async fetch(entry: Draft): Promise<Buffer | undefined> {
    const found = await this.find(entry)
    return found && this.read(found)
  }

  /** The names of those entries that a lookup still finds. */
  async survivors(entries: Readonly<Record<string, Draft>>): Promise<string[]> {
    const names: string[] = []
    for (const [name, entry] of Object.entries(entries)) if (await this.find(entry)) names.push(name)
    return names
  }

  async close(): Promise<void> {
    if (this.#isClosed) return
    this.#isClosed = true
    await this.provider.close()
  }
}

async function feed(writer: Writer, body: Buffer, chunkBytes: number = 64 * KIB): Promise<boolean> {
  for (const chunk of chunksOf(body, chunkBytes)) if ((await writer.write(chunk)) !== true) return false
  return true
}
