import { once } from 'node:events'
import { connect, createServer } from 'node:net'

/**
 * A TCP relay in front of a port on loopback, which can fail as a network does:
 *
 *   hold     nothing passes, and all of it arrives late, on `mend`
 *   refuse   connections are reset until `mend`
 *   silence  the connections that are open now never pass anything again, but new ones work
 *   moveTo   new connections go to another port, and those that are open stay where they are
 */
export async function startRelay(t, port) {
  const pairs = new Set()
  let state = 'open'
  let target = port
  const pause = (pair) => pair.map((socket) => socket.pause())
  const server = createServer({ noDelay: true }, (client) => {
    if (state === 'refusing') return client.destroy()
    const pair = [client, connect({ host: '127.0.0.1', port: target, noDelay: true })]
    pairs.add(pair)
    for (const [socket, other] of [pair, pair.toReversed()]) {
      socket.on('data', (chunk) => other.write(chunk))
      socket.on('error', () => {}).on('close', () => pairs.delete(pair) && other.end())
    }
    if (state === 'holding') pause(pair)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const reset = () => [...pairs].flat().map((socket) => socket.destroy())
  t.teardown(() => {
    server.close()
    reset()
  })
  const silenced = new WeakSet()
  return {
    port: server.address().port,
    url: `redis://127.0.0.1:${server.address().port}`,
    connectionCount: () => pairs.size,
    moveTo(other) {
      target = other
    },
    hold() {
      state = 'holding'
      pairs.forEach(pause)
    },
    refuse() {
      state = 'refusing'
      reset()
    },
    silence() {
      pairs.forEach(pause)
      for (const pair of pairs) silenced.add(pair)
    },
    mend() {
      state = 'open'
      for (const pair of pairs) if (!silenced.has(pair)) for (const socket of pair) socket.resume()
    },
  }
}
