/** The metrics. Every label is a word of modcache's own or a provider's name, so none needs escaping. */

import type { Totals } from '../process/processes.js'
import type { ProviderState } from '../process/protocol.js'
import { type Counters, countOf, DURATION_BUCKETS, sum } from '../traffic/counters.js'

export interface Sample {
  /** Follows the family's name, in a histogram. */
  readonly suffix?: string
  readonly labels: Readonly<Record<string, string>>
  readonly value: number
}

export interface Family {
  readonly name: string
  readonly type: 'counter' | 'gauge' | 'histogram'
  readonly help: string
  samples(totals: Totals): Sample[]
}

export const FAMILIES: readonly Family[] = [
  counter('requests', 'requests', 'status', 'Requests to covered URLs, by what the cache did.'),
  counter('response_bytes', 'bytes', 'status', 'Bytes of the response bodies whose length was known.'),
  counter('not_stored', 'notStored', 'reason', 'Responses that were not stored, by the reason.'),
  counter('origin_calls', 'originCalls', 'by', 'Calls of the origin, by a request or a background refresh.'),
  {
    name: 'modcache_origin_duration_seconds',
    type: 'histogram',
    help: 'Time until the origin gave its headers, in the calls that followed a lookup.',
    samples: ({ counters }) => histogram(counters),
  },
  gauge('fetches_under_way', 'Fetches whose response may yet be stored.', (totals) => totals.fetchesUnderWay),
  counter('purges', 'purges', 'cause', 'URLs, prefixes and groups that were purged, by the cause.'),
  gauge('processes', 'Processes of the cache that answered for these metrics.', (totals) => totals.processes),
  providerGauge('entries', 'Entries that the provider holds.', ({ entries }) => entries),
  providerGauge('bytes', 'Bytes that the provider holds.', ({ bytes }) => bytes),
  providerGauge('capacity_bytes', 'The most bytes that the provider may hold.', ({ capacity }) => capacity),
  providerGauge('capacity_entries', 'The most entries that it may hold.', ({ maxEntries }) => maxEntries),
  providerGauge('suspended', '1 while requests pass the provider by after failures.', ({ isSuspended }) =>
    Number(isSuspended),
  ),
  counter('provider_stores', 'stores', 'provider', 'Responses that the provider stored.'),
  counter('provider_evictions', 'evictions', 'provider', 'Entries that the provider removed to make room.'),
  counter('provider_errors', 'errors', 'provider', 'Calls of the provider that failed or timed out.'),
]

/** Prometheus's text format, version 0.0.4. */
export function metricsText(totals: Totals): string {
  const lines = FAMILIES.flatMap(({ name, type, help, samples }) => [
    `# HELP ${name} ${help}`,
    `# TYPE ${name} ${type}`,
    ...samples(totals).map(({ suffix = '', labels, value }) => {
      const pairs = Object.entries(labels).map(([label, text]) => `${label}="${text}"`)
      return `${name}${suffix}${pairs.length === 0 ? '' : `{${pairs.join(',')}}`} ${value}`
    }),
  ])
  return `${lines.join('\n')}\n`
}

function counter(name: string, source: keyof Counters, label: string, help: string): Family {
  return {
    name: `modcache_${name}_total`,
    type: 'counter',
    help,
    samples: ({ counters }) =>
      Object.entries(counters[source]).map(([text, value]) => ({ labels: { [label]: text }, value })),
  }
}

function gauge(name: string, help: string, read: (totals: Totals) => number): Family {
  return {
    name: `modcache_${name}`,
    type: 'gauge',
    help,
    samples: (totals) => [{ labels: {}, value: read(totals) }],
  }
}

function providerGauge(
  name: string,
  help: string,
  read: (state: ProviderState) => number | undefined,
): Family {
  return {
    name: `modcache_provider_${name}`,
    type: 'gauge',
    help,
    samples: ({ providers }) =>
      providers.flatMap((state) => {
        const value = read(state)
        return value === undefined ? [] : [{ labels: { provider: state.name }, value }]
      }),
  }
}

function histogram({ originDurations, originSeconds }: Counters): Sample[] {
  let count = 0
  const buckets = DURATION_BUCKETS.map((bound) => {
    count += countOf(originDurations, String(bound))
    return { suffix: '_bucket', labels: { le: bound === Infinity ? '+Inf' : String(bound) }, value: count }
  })
  return [
    ...buckets,
    { suffix: '_sum', labels: {}, value: sum(Object.values(originSeconds)) },
    { suffix: '_count', labels: {}, value: count },
  ]
}
