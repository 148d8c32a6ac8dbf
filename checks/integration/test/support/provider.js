import { registerProvider } from '@modcache/core/provider'
import { readOptions } from '../../../../packages/cache-mem/dist/options.js'
import { MemProvider } from '../../../../packages/cache-mem/dist/provider.js'

const METHODS = ['lookup', 'open', 'touch', 'begin', 'update', 'delete', 'purge', 'clear', 'stats', 'close']

/**
 * Registers a real memory provider whose calls are recorded in `calls`. Setting `faults[method]` replaces a
 * method, or a Writer's `write` or `commit`, with a function of the real call.
 */
export function addWatchedProvider(app, name = 'mem', options = {}) {
  const real = new MemProvider(readOptions(options))
  const watched = { calls: [], faults: {}, real }
  const watch = (method, call) => {
    return (...parameters) => {
      watched.calls.push(method)
      const proceed = () => call(...parameters)
      return watched.faults[method] ? watched.faults[method](proceed, ...parameters) : proceed()
    }
  }
  const provider = Object.fromEntries(
    METHODS.map((method) => [method, watch(method, real[method].bind(real))]),
  )
  provider.begin = watch('begin', (draft, hints) => {
    const writer = real.begin(draft, hints)
    return (
      writer && { ...writer, write: watch('write', writer.write), commit: watch('commit', writer.commit) }
    )
  })
  registerProvider(app, name, provider)
  return watched
}

export const hang = () => new Promise(() => {})

export const fail = () => {
  throw new Error('out of order')
}
