/** Reads advice as a user would, and does to a set-up just what its words say. */

import { runInNewContext } from 'node:vm'

export const WARNING = /^This can show one user's page to another, so do it only if [^.]+\. /

const codesIn = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, code]) => code)
const optionOf = (code) => structuredClone(runInNewContext(`({ ${code} })`))

function addFlags(setup, code) {
  const [flag, ...values] = code.split(' ')
  if (flag === '--config') setup.hasFile = true
  else setup.flags.push(flag, ...values)
}

/** Each order that names its own change, and that change. Where two match, both are carried out. */
const ORDERS = [
  [
    /put `([^`]+)` in the route's `config.cache`/i,
    (setup, code) => Object.assign(setup.cache, optionOf(code)),
  ],
  [/with `(ttl: \d+)` unless/, (setup, code) => Object.assign(setup.cache, optionOf(code))],
  [/with a `key` that names the user/, (setup) => Object.assign(setup.cache, { key: () => 'one user' })],
  [
    /put `([^`]+)` in an entry of `locations`/i,
    (setup, code) => Object.assign(setup.location, optionOf(code)),
  ],
  [/give core `([^`]+)`/i, (setup, code) => Object.assign(setup.core, optionOf(code))],
  [
    /`reply.modCache.set\(\)` `([^`]+)`/,
    (setup, code) => Object.assign(setup, { replyOptions: optionOf(code) }),
  ],
  [/widen .*`(CacheMaxFileSize)`/i, (setup, name) => setup.lines.push(`${name} 1000000`)],
  [/in core's `ignoreCookies`/, (setup) => Object.assign(setup.core, { ignoreCookies: ['id'] })],
  [/remove `cache: false`/i, (setup) => Object.assign(setup, { cache: {} })],
  [
    /have the \w+ send `([\w-]+): ([^`]+)`/i,
    (setup, name, value) => Object.assign(setup.sends, { [name.toLowerCase()]: value }),
  ],
  [/send no `Set-Cookie`/, (setup) => delete setup.sends['set-cookie']],
  [
    /leave (.+) out of `Vary`/,
    (setup, names) => {
      const gone = codesIn(names.toLowerCase())
      setup.sends.vary = (setup.sends.vary ?? '')
        .split(', ')
        .filter((name) => !gone.includes(name.toLowerCase()))
        .join(', ')
    },
  ],
  [/stop the app's hooks from/, (setup) => delete setup.hookSends],
  [/stop the `Header`|in place of the directives that set/, (setup) => setup.inLocation.shift()],
  [/run with (`--.*?`)(?:,|$)/i, (setup, codes) => codesIn(codes).map((code) => addFlags(setup, code))],
  [
    /(?:put|that file) (`[A-Z].*`) in a `<Location>`/i,
    (setup, codes) => setup.inLocation.push(...codesIn(codes)),
  ],
  [/`(CacheLockMaxAge)` with more seconds/, (setup, name) => setup.lines.push(`${name} 60`)],
  [/raise `(CacheMaxExpire|ProxyTimeout)`/i, (setup, name) => setup.lines.push(`${name} 600`)],
  [/raise `(maxExpire|lockMaxAge)`/i, (setup, name) => Object.assign(setup.core, { [name]: 600 })],
  [/raise the proxy's `timeout`/i, (setup) => Object.assign(setup.proxy, { timeout: 600 })],
  [
    /raise `(--size|--disk-size)`/i,
    (setup, flag) => setup.flags.splice(setup.flags.indexOf(flag) + 1, 1, '64mb'),
  ],
  [/raise `(MCacheSize)`/i, (setup, name) => setup.lines.push(`${name} 65536`)],
  [/raise the provider's `size`/i, (setup) => Object.assign(setup.mem, { size: '64mb' })],
  [/widen .*`maxObjectSize`/i, (setup) => Object.assign(setup.mem, { maxObjectSize: '1mb' })],
  [/widen .*`(MCacheMaxObjectSize)`/i, (setup, name) => setup.lines.push(`${name} 1000000`)],
]

/** Each list of orders that the advice offers: one way from each of its steps, so that every way is in some list. */
export function plansIn(advice) {
  const [general, alternative] = advice
    .replace(WARNING, '')
    .split(/ If (?:it differs by user|that does not hold), /)
  const steps = general.split(/(?<=\.) (?=[A-Z])/).map((step) => step.replace(/\.$/, '').split(', or '))
  const count = Math.max(...steps.map((ways) => ways.length))
  const plans = Array.from({ length: count }, (_, at) => steps.map((ways) => ways[at] ?? ways[0]))
  return alternative ? [...plans, [...plans[0].slice(0, -1), alternative]] : plans
}

/** `setup.mends` has the orders that only its own case can carry out, such as to mend a function. */
export function carryOut(order, setup) {
  const known = [...ORDERS, ...(setup.mends ?? [])].filter(([words]) => words.test(order))
  if (known.length === 0) throw new Error(`no reader could tell what to do from: ${order}`)
  for (const [words, change] of known) change(setup, ...words.exec(order).slice(1))
}
