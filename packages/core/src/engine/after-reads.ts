import { setImmediate } from 'node:timers'

/**
 * Calls back once the event loop has read every socket that is ready. It is a copy of `setImmediate`, which stays real
 * if an app's tests fake the timers later.
 */
export const afterReads: (callback: () => void) => unknown = setImmediate
