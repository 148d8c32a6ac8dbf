/** The part of Fastify's logger that the engine uses. */
export interface Log {
  warn(details: object, message: string): void
}
