import fastQuerystring from 'fast-querystring'
import type { FastifyInstance } from 'fastify'
import { UnsupportedFastifyError } from '../../errors.js'
import { withoutQuery } from '../../http/url.js'
import { privateMember } from './objects.js'

type Parser = (text: string) => unknown

interface ServerOptions {
  readonly querystringParser?: Parser
  readonly routerOptions?: { readonly querystringParser?: Parser }
}

/** Gives the `request.query` that the router would make of a URL. */
export type QueryParser = (url: string) => unknown

const parsers = new WeakMap<FastifyInstance, QueryParser>()

/** Fastify does not show the app's `querystringParser`. Call this at start-up too: it throws if that cannot be read. */
export function queryParserOf(instance: FastifyInstance): QueryParser {
  let parser = parsers.get(instance)
  if (parser === undefined) {
    const options = privateMember<ServerOptions>(instance, 'fastify.options')
    if (options === undefined) throw new UnsupportedFastifyError('parse a query as it does', instance.version)
    const parse = options.routerOptions?.querystringParser ?? options.querystringParser ?? routersOwn
    parser = (url) => parse(url.slice(withoutQuery(url).length + 1))
    parsers.set(instance, parser)
  }
  return parser
}

function routersOwn(text: string): unknown {
  return text === '' ? {} : fastQuerystring.parse(text)
}
