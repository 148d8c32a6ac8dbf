import { fstatSync } from 'node:fs'
import { type FileHandle, open } from 'node:fs/promises'
import { BodyEncoder } from '../format/body.js'
import { bodyPath, newToken } from '../format/names.js'
import { HEARTBEAT_MS } from '../limits.js'
import { createWithDirectories, remove, removePrivateDirectories, writeAll } from './files.js'

/** A body file while it is written. It has its final name from the start, and is nothing until a record lists it. */
export class BodyWriter {
  readonly token: string = newToken()
  readonly #root: string
  readonly #stem: string
  readonly #encoder = new BodyEncoder(this.token)
  #file: FileHandle | undefined
  #heartbeat: NodeJS.Timeout | undefined

  constructor(root: string, stem: string) {
    this.#root = root
    this.#stem = stem
  }

  /** False once the file has been removed, with the root for instance. */
  get exists(): boolean {
    return this.#file !== undefined && fstatSync(this.#file.fd).nlink > 0
  }

  async write(chunk: Buffer): Promise<void> {
    await writeAll(this.#file ?? (await this.#create()), this.#encoder.add(chunk))
  }

  async end(): Promise<void> {
    if (this.#file !== undefined) await writeAll(this.#file, this.#encoder.end())
  }

  async close(keep: boolean): Promise<void> {
    clearInterval(this.#heartbeat)
    try {
      await this.#file?.close()
    } finally {
      if (!keep && (await remove(bodyPath(this.#root, this.#stem, this.token)))) {
        await removePrivateDirectories(this.#root, this.#stem)
      }
    }
  }

  async #create(): Promise<FileHandle> {
    const file = await createWithDirectories(bodyPath(this.#root, this.#stem, this.token), open)
    // A slow origin must not look like a dead process. If this fails and the file is swept, the commit declines.
    const beat = (): void => void file.utimes(new Date(), new Date()).catch(() => undefined)
    this.#heartbeat = setInterval(beat, HEARTBEAT_MS).unref()
    this.#file = file
    return file
  }
}
