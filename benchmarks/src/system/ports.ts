import { once } from 'node:events'
import { type AddressInfo, connect, createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Child } from './children.js'

export const LOOPBACK = '127.0.0.1'

const START_TIMEOUT_MS = 60_000

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, LOOPBACK)
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}

export async function untilListening(child: Child, port: number): Promise<void> {
  const deadlineMs = Date.now() + START_TIMEOUT_MS
  while (child.isRunning && Date.now() < deadlineMs) {
    const socket = connect(port, LOOPBACK)
    try {
      await once(socket, 'connect')
      return
    } catch {
      await sleep(50)
    } finally {
      socket.destroy()
    }
  }
  throw child.failure('did not start')
}
