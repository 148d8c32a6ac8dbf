/**
 * `process.nextTick` builds an object for each call, several times for each HTTP request. If a full garbage collection
 * runs while none of them is alive, V8 forgets their shape and builds every later one the slow way, for good. Loading
 * plugins often causes such a collection. Keeping one object alive keeps the shape.
 */

import { executionAsyncResource } from 'node:async_hooks'

const kept: object[] = []

export function keepTickShape(): void {
  if (kept.length === 0) process.nextTick(() => kept.push(executionAsyncResource()))
}
