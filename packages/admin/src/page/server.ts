/** The page's calls to the admin routes. */

const PATIENCE_MS = 35_000

/** Without the user and password that the address bar may hold, which `fetch` refuses. */
const DIRECTORY = location.origin + new URL('..', import.meta.url).pathname

let clockOffsetMs = 0

export class ServerError extends Error {
  /** Undefined when there was no answer. */
  readonly status: number | undefined

  constructor(message: string, status?: number) {
    super(message)
    this.status = status
  }
}

export async function call<T>(path: string, init: RequestInit = {}): Promise<{ body: T; headers: Headers }> {
  const response = await fetch(DIRECTORY + path, { signal: AbortSignal.timeout(PATIENCE_MS), ...init }).catch(
    () => {
      throw new ServerError('The server is not answering')
    },
  )
  const body = await response.json().catch(() => undefined)
  if (response.ok && body !== undefined) return { body, headers: response.headers }
  throw new ServerError(
    body?.message ?? `The server's answer (${response.status}) is not readable`,
    response.status,
  )
}

/** Ages are worked out on the server's clock, since the browser's may differ. */
export function serverNowMs(): number {
  return Date.now() + clockOffsetMs
}

export function noteServerTime(nowMs: number): void {
  clockOffsetMs = nowMs - Date.now()
}

/** Gives a function that starts a request, and that tells whether it is still the latest one. */
export function turns(): () => () => boolean {
  let latest = 0
  return () => {
    const mine = ++latest
    return () => mine === latest
  }
}
