import { Agent, get, type IncomingHttpHeaders } from 'node:http'
import { LOOPBACK } from '../system/ports.js'
import { isCodingOf } from './codings.js'
import { resourceAt, sentBodyBytes, type Workload } from './workload.js'

const SILENCE_TIMEOUT_MS = 60_000

export interface Head {
  readonly headers: IncomingHttpHeaders
  /** Its length on the wire. */
  readonly bytes: number
  /** The length of the body that followed it. */
  readonly sentBytes: number
}

/** A client that accepts only the right answer. */
export class CheckingClient {
  readonly #agent = new Agent({ keepAlive: true, timeout: SILENCE_TIMEOUT_MS })
  readonly #port: number

  constructor(port: number) {
    this.#port = port
  }

  get(path: string, workload: Workload): Promise<Head> {
    return new Promise((resolve, reject) => {
      const fail = (what: string): void => reject(new Error(`GET ${path} ${what}`))
      const options = {
        host: LOOPBACK,
        port: this.#port,
        path,
        headers: workload.headers,
        agent: this.#agent,
      }
      const request = get(options, (response) => {
        const chunks: Buffer[] = []
        response.on('data', (chunk: Buffer) => chunks.push(chunk))
        response.on('error', (error) => fail(`broke off: ${error.message}`))
        response.on('end', () => {
          const { statusCode, statusMessage, headers, rawHeaders } = response
          if (statusCode !== workload.status) return fail(`gave status ${statusCode}, not ${workload.status}`)
          const body = Buffer.concat(chunks)
          if (!isCodingOf(resourceAt(path, sentBodyBytes(workload)), body, headers['content-encoding'])) {
            return fail('gave the wrong bytes')
          }
          const statusLine = `HTTP/1.1 ${statusCode} ${statusMessage}\r\n`
          resolve({
            headers,
            sentBytes: body.length,
            bytes: rawHeaders.reduce((sum, text) => sum + text.length + 2, statusLine.length + 2),
          })
        })
      })
      request.on('timeout', () => request.destroy(new Error('no answer')))
      request.on('error', (error) => fail(`failed: ${error.message}`))
    })
  }

  close(): void {
    this.#agent.destroy()
  }
}
