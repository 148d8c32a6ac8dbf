/** Puts the metrics into an app's prom-client registry, without this package depending on prom-client. */

import type { MetricsRegistry } from '../options.js'
import type { Processes, Totals } from '../process/processes.js'
import { FAMILIES } from './families.js'

/** Returns a function that takes them out again. */
export function addToRegistry(registry: MetricsRegistry, processes: Processes): () => void {
  // A scrape reads all metrics at once, and they share one report.
  let pending: Promise<Totals> | undefined
  const totals = (): Promise<Totals> => {
    pending ??= processes.totals().finally(() => {
      pending = undefined
    })
    return pending
  }

  for (const { name, type, help, samples } of FAMILIES) {
    const metric = {
      name,
      type,
      help,
      aggregator: 'sum',
      reset(): void {},
      async get(): Promise<object> {
        // An OpenMetrics registry takes `_total` off a counter's name, and adds it to each sample itself.
        const { name, aggregator } = metric
        const values = samples(await totals()).map(({ suffix = '', labels, value }) => ({
          metricName: name + suffix,
          labels,
          value,
        }))
        return { name, type, help, aggregator, values }
      },
    }
    registry.registerMetric(metric as never)
  }
  return () => {
    for (const { name } of FAMILIES) registry.removeSingleMetric(name)
  }
}
