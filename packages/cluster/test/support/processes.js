import { fork } from 'node:child_process'
import cluster from 'node:cluster'
import { once } from 'node:events'
import { join } from 'node:path'
import { setupPrimary } from '../../dist/index.js'

const FILE = join(import.meta.dirname, 'instance.js')

/** Runs instance.js, as a worker of this process if its settings say `ipc`. */
export class InstanceProcess {
  url
  #child
  #settings

  static async start(t, settings) {
    const instance = new InstanceProcess()
    instance.#settings = settings
    t.teardown(() => instance.kill())
    await instance.launch()
    return instance
  }

  async launch() {
    const args = [JSON.stringify(this.#settings)]
    if (this.#settings.cluster.ipc) {
      setupPrimary()
      cluster.setupPrimary({ exec: FILE, args, execArgv: [] })
      this.#child = cluster.fork({ NODE_OPTIONS: '' }).process
    } else this.#child = fork(FILE, args, { execArgv: [], env: { ...process.env, NODE_OPTIONS: '' } })
    this.url = await new Promise((resolve, reject) => {
      this.#child.on('message', ({ url }) => url && resolve(url))
      this.#child.once('exit', (code) => reject(new Error(`the instance ended with ${code}`)))
    })
  }

  /** It ended without being killed. */
  get hasCrashed() {
    return this.#child.exitCode !== null
  }

  freeze() {
    this.#child.kill('SIGSTOP')
  }

  thaw() {
    this.#child.kill('SIGCONT')
  }

  async kill() {
    if (this.#child.kill('SIGKILL')) await once(this.#child, 'exit')
  }
}
