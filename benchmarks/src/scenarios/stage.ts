import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { messageOf } from '../command.js'
import type { Contender, Server } from '../contenders/types.js'
import { describeProfile } from '../report/profile.js'
import { scratchDirectory } from '../system/children.js'
import type { Findings, Run } from './types.js'

/** The servers of one scenario. None is reused, so no scenario inherits another's heap or compiled code. */
export class Stage {
  readonly #run: Run
  readonly #name: string
  readonly #servers: Server[] = []
  readonly #directories: string[] = []
  readonly #profiles: { label: string; file: string }[] = []
  #sinceUs = 0

  /** Stops the servers however `play` ends. */
  static async use(run: Run, name: string, play: (stage: Stage) => Promise<Findings>): Promise<Findings> {
    const stage = new Stage(run, name)
    const findings = await play(stage).finally(() => stage.#clear())
    const profiles = stage.#profiles.map(({ label, file }) => describeProfile(label, file, stage.#sinceUs))
    return { ...findings, profiles }
  }

  private constructor(run: Run, name: string) {
    this.#run = run
    this.#name = name
  }

  async start<Started extends Server>(contender: Contender<Started>, bodyBytes: number): Promise<Started> {
    const { label, family } = contender
    const { cores, profileDirectory } = this.#run
    const directory = scratchDirectory(this.#name)
    this.#directories.push(directory)
    const profileFile =
      profileDirectory && family !== 'peer'
        ? join(profileDirectory, `${this.#name}-${label.replace(/\W+/g, '-')}.cpuprofile`)
        : undefined
    const server = await contender.start({ cores, bodyBytes, directory, profileFile })
    this.#servers.push(server)
    if (profileFile) this.#profiles.push({ label, file: profileFile })
    return server
  }

  /** Profiles leave out what came before this. V8 stamps its samples by the same monotonic clock. */
  beginMeasuring(): void {
    this.#sinceUs = Number(process.hrtime.bigint() / 1000n)
  }

  /** Stops the servers so far, and forgets their profiles. */
  async reset(): Promise<void> {
    await this.#clear()
    this.#profiles.length = 0
  }

  async #clear(): Promise<void> {
    await Promise.all(this.#servers.splice(0).map((server) => server.stop()))
    for (const directory of this.#directories.splice(0)) rmSync(directory, { recursive: true, force: true })
  }
}

/** Puts the contender's name on a failure. */
export async function blaming<T>({ label }: Pick<Contender, 'label'>, act: () => Promise<T>): Promise<T> {
  try {
    return await act()
  } catch (cause) {
    throw new Error(`${label}: ${messageOf(cause)}`, { cause })
  }
}
