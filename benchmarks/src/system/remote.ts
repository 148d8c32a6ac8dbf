/** Calls into a Node child over its IPC channel, which leaves its HTTP server to the load alone. */

import { fileURLToPath } from 'node:url'
import { Child } from './children.js'

type Methods = Record<string, (argument: never) => unknown>

interface Call {
  readonly id: number
  readonly method: string
  readonly argument: unknown
}

interface Return {
  readonly id: number
  readonly value?: unknown
  readonly error?: string
}

export class Remote<Api extends Methods> {
  readonly child: Child
  readonly #waiting = new Map<number, (result: Return) => void>()
  #nextId = 0

  constructor(script: URL, nodeFlags: readonly string[], core?: number) {
    this.child = new Child(process.execPath, [...nodeFlags, fileURLToPath(script)], {
      core,
      hasChannel: true,
    })
    this.child.process.on('message', (result: Return) => this.#waiting.get(result.id)?.(result))
    this.child.ended.then(() => {
      for (const [id, settle] of this.#waiting) settle({ id, error: 'it has ended' })
    })
  }

  call<Name extends keyof Api & string>(
    method: Name,
    ...[argument]: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>>> {
    const id = this.#nextId++
    return new Promise((resolve, reject) => {
      const settle = ({ value, error }: Return): void => {
        this.#waiting.delete(id)
        if (error === undefined) resolve(value as Awaited<ReturnType<Api[Name]>>)
        else reject(this.child.failure(`failed in ${method}: ${error}`))
      }
      this.#waiting.set(id, settle)
      this.child.process.send(
        { id, method, argument },
        (error) => error && settle({ id, error: error.message }),
      )
    })
  }
}

/** The child's side. It leaves through `exit`, without which Node writes no CPU profile. */
export function answerCalls(api: Methods): void {
  process.on('message', async ({ id, method, argument }: Call) => {
    try {
      process.send?.({ id, value: await api[method]?.(argument as never) })
    } catch (error) {
      process.send?.({ id, error: error instanceof Error ? error.stack : String(error) })
    }
  })
  process.on('disconnect', () => process.exit())
  process.on('SIGTERM', () => process.exit())
}
