import type { FastifyInstance } from 'fastify'

/** Runs a task again and again, with this pause after each run, from when the app is ready until it closes. */
export function every(app: FastifyInstance, pauseMs: number, task: () => Promise<unknown>): void {
  let timer: NodeJS.Timeout | undefined
  const run = async (): Promise<void> => {
    await task().catch((error: unknown) => app.log.error({ err: error }, 'modcache: a check by admin failed'))
    timer?.refresh()
  }
  app.addHook('onReady', async () => {
    timer = setTimeout(run, pauseMs).unref()
  })
  app.addHook('onClose', async () => {
    clearTimeout(timer)
    timer = undefined
  })
}
