/** What passes between a worker and its primary. Each message has one member, so that the app's listeners can skip it. */

import type { Identity, Message, Position } from '../hub.js'

export type Call =
  | { readonly method: 'hello' | 'leave' }
  | { readonly method: 'renew'; readonly position: Position | undefined }
  | { readonly method: 'append'; readonly text: string }
  | { readonly method: 'send'; readonly to: string; readonly message: Message }
  | { readonly method: 'claim'; readonly lock: string; readonly token: string }
  | {
      readonly method: 'release'
      readonly lock: string
      readonly token: string
      readonly isAnswered: boolean
    }

export interface ToPrimary {
  readonly modcache?: {
    readonly caller: Identity
    /** Absent when no answer is wanted. */
    readonly callId?: number
    readonly call: Call
  }
}

export interface ToWorker {
  readonly modcache?: { readonly to: string } & (
    | { readonly callId: number; readonly result: unknown }
    | { readonly message: Message }
  )
}
