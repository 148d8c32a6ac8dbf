/** Serves the status page and its files. */

import { randomBytes } from 'node:crypto'
import { readdir, readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { basename, extname, join } from 'node:path'
import { withoutQuery } from '@modcache/core/internal'
import type { FastifyInstance, FastifyRequest, RouteShorthandOptions } from 'fastify'
import { NotFoundError } from '../errors.js'
import { BASE_POLICY } from './responses.js'

const TYPES: Readonly<Record<string, string>> = {
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
}

const STATIC = join(import.meta.dirname, '../../static')
const SCRIPTS = join(import.meta.dirname, '../page')

export async function servePage(scope: FastifyInstance, options: RouteShorthandOptions): Promise<void> {
  const html = await readFile(join(STATIC, 'index.html'), 'utf8')
  const assets = await readAssets()

  scope.get('/', options, async (request, reply) => {
    // A nonce rather than 'self': the same origin may also serve its users' uploads.
    const nonce = randomBytes(16).toString('base64')
    const allowed = `script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; img-src 'self'; connect-src 'self'`
    reply.header('content-security-policy', `${BASE_POLICY}; ${allowed}; require-trusted-types-for 'script'`)
    reply.type('text/html; charset=utf-8')
    return html.replaceAll('{nonce}', nonce).replaceAll('{directory}', directoryFrom(request, scope))
  })

  scope.get<{ Params: { name: string } }>('/assets/:name', options, async ({ params }, reply) => {
    const asset = assets.get(params.name)
    if (asset === undefined) throw new NotFoundError()
    reply.type(TYPES[extname(params.name)] as string)
    return asset
  })
}

/** The routes' directory, relative to a request for the page, so that a proxy in front may move them. */
export function directoryFrom({ url }: FastifyRequest, { prefix }: FastifyInstance): string {
  return withoutQuery(url).endsWith('/') ? './' : `./${basename(prefix)}/`
}

async function readAssets(): Promise<Map<string, Buffer>> {
  const { resolve } = createRequire(import.meta.url)
  const filesIn = async (dir: string): Promise<string[]> =>
    (await readdir(dir)).map((name) => join(dir, name))
  const files = [
    ...(await filesIn(STATIC)),
    ...(await filesIn(SCRIPTS)),
    resolve('uplot/dist/uPlot.iife.min.js'),
    resolve('uplot/dist/uPlot.min.css'),
  ].filter((file) => extname(file) in TYPES)
  return new Map(
    await Promise.all(files.map(async (file) => [basename(file), await readFile(file)] as const)),
  )
}
