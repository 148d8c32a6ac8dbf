import type { FastifyInstance } from 'fastify'

/** Listens on loopback and gives the URL. With `orAnyPort`, a port that is taken gives way to a free one. */
export async function listen(app: FastifyInstance, port: number, orAnyPort: boolean): Promise<string> {
  try {
    return await app.listen({ host: '127.0.0.1', port })
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error
    if (orAnyPort) return listen(app, 0, false)
    throw new Error(`port ${port} is in use. Set PORT to another, or leave it unset`)
  }
}
