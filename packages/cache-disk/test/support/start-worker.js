import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'

const WORKER = fileURLToPath(new URL('worker.js', import.meta.url))

/** `purges` and `failures` fill as the worker reports them. `maxFileBlocks` is for `ulimit -f`. */
export async function startWorker(options, { maxFileBlocks } = {}) {
  const node = [process.execPath, WORKER, JSON.stringify(options)]
  const [command, ...args] = maxFileBlocks
    ? ['sh', '-c', `ulimit -f ${maxFileBlocks}; exec "$@"`, 'sh', ...node]
    : node
  // tap puts its loaders into any child's NODE_OPTIONS. They slow the start, and die of SIGXFSZ, which Node ignores.
  const child = spawn('env', ['NODE_OPTIONS=', command, ...args], {
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  })
  const exited = once(child, 'exit')
  const waiting = new Map()
  const purges = []
  const failures = []
  child.on('message', ({ id, result, error, purge, failure }) => {
    if (purge) purges.push(purge)
    else if (failure) failures.push(failure)
    else if (error) waiting.get(id).reject(new Error(error))
    else waiting.get(id).resolve(result)
  })
  child.on('exit', (code) => {
    for (const { reject } of waiting.values()) reject(new Error(`the worker ended with ${code}`))
  })
  const answerTo = (id) => new Promise((resolve, reject) => waiting.set(id, { resolve, reject }))
  await answerTo(0)
  return {
    purges,
    failures,
    call(name, ...args) {
      const id = waiting.size
      child.send({ id, name, args })
      return answerTo(id)
    },
    kill() {
      child.kill('SIGKILL')
      return exited
    },
  }
}
