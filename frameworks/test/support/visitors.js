import { listen, send, statusOf } from '../../../checks/integration/test/support/app.js'

export const ANN = { cookie: 'session=ann' }
export const BOB = { cookie: 'session=bob' }
export const STRANGER = {}

export const userOf = (headers) => headers.cookie?.match(/session=(\w+)/)?.[1]

export const isHit = (response) => statusOf(response).hit === true

/** Starts the app. The result sends it a request over a socket: a POST of `json`, if that is given. */
export async function clientOf(app) {
  const base = await listen(app)
  return (path, headers = STRANGER, json = undefined) =>
    json === undefined
      ? send(base, path, { headers })
      : send(base, path, {
          method: 'POST',
          headers: { ...headers, 'content-type': 'application/json' },
          body: JSON.stringify(json),
        })
}
