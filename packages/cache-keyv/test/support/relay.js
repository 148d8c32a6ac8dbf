import { once } from 'node:events'
import { connect, createServer } from 'node:net'

/**
 * A TCP relay in front of Redis. It counts round trips, and cuts the connection on a command that matches `dropOn`.
 * After `silence()`, the connections that are open swallow what is sent to them, while new ones work.
 */
export async function startRelay(t, port) {
  const relay = { roundTrips: 0, sentBytes: 0, dropOn: undefined }
  let silences = 0
  relay.silence = () => void silences++
  const server = createServer({ noDelay: true }, (client) => {
    const redis = connect({ host: '127.0.0.1', port, noDelay: true })
    const cut = () => {
      client.destroy()
      redis.destroy()
    }
    let isAnswered = true
    const silencesBefore = silences
    client.on('data', (chunk) => {
      if (silences > silencesBefore) return
      if (relay.dropOn?.test(chunk)) return cut()
      if (isAnswered) relay.roundTrips++
      isAnswered = false
      relay.sentBytes += chunk.length
      redis.write(chunk)
    })
    redis.on('data', (chunk) => {
      isAnswered = true
      client.write(chunk)
    })
    for (const socket of [client, redis]) socket.on('error', cut).on('close', cut)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  t.teardown(() => void server.close())
  return Object.assign(relay, { url: `redis://127.0.0.1:${server.address().port}` })
}
