/** Responses that remember what the access log needs, which Node's own forget once it is sent. */

import { type OutgoingHttpHeaders, ServerResponse } from 'node:http'
import { Http2ServerResponse } from 'node:http2'

export interface Counted {
  bodyBytes?: number
  /** Those given to writeHead, which `getHeader` does not always see. */
  writtenHeaders?: OutgoingHttpHeaders
}

type Sender = Record<'writeHead' | 'write' | 'end', (...args: unknown[]) => unknown>

function counted<Base extends object>(base: Base): Base {
  // A method that is declared as a property cannot be overridden by one that is not.
  const Parent = base as new () => { [Name in keyof Sender]: Sender[Name] }
  const { writeHead, write, end } = Parent.prototype as Sender
  class CountedResponse extends Parent implements Counted {
    bodyBytes = 0
    writtenHeaders: OutgoingHttpHeaders | undefined
  }
  Object.assign(CountedResponse.prototype, {
    writeHead(this: CountedResponse, ...args: unknown[]): unknown {
      const last = args.at(-1)
      if (typeof last === 'object') this.writtenHeaders = last as OutgoingHttpHeaders
      return writeHead.apply(this, args)
    },
    write: counting(write),
    end: counting(end),
  })
  return CountedResponse as Base
}

/** The sum is set afterwards, because in HTTP/2 `end` calls `write` with the same chunk. */
function counting(method: Sender['write']): Sender['write'] {
  return function (this: Required<Counted>, ...args): unknown {
    const [chunk] = args
    const isBody = typeof chunk === 'string' || chunk instanceof Uint8Array
    const sum = this.bodyBytes + (isBody ? Buffer.byteLength(chunk) : 0)
    const result = method.apply(this, args)
    this.bodyBytes = sum
    return result
  }
}

export const CountedHttp1Response: typeof ServerResponse = counted(ServerResponse)
export const CountedHttp2Response: typeof Http2ServerResponse = counted(Http2ServerResponse)
