import Fastify from 'fastify'

const { version } = Fastify()

/** tap options that skip a test of something that Fastify itself could not do before `first`. */
export function needsFastify(first) {
  return { skip: version.localeCompare(first, 'en', { numeric: true }) < 0 && `needs Fastify ${first}` }
}
