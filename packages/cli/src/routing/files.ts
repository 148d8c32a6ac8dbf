/** Files under a DocumentRoot or an Alias. */

import { statSync } from 'node:fs'
import path from 'node:path'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { covers } from '../httpd/host-routes.js'
import { SCRIPT_PATH } from '../httpd/scripts.js'
import { orUndefined } from '../httpd/values.js'

export const INDEX = 'index.html'

export interface FilePlace {
  /** Absolute. With a final slash, it asks for a directory's index. */
  readonly file: string
  /** For a directory, the name of its index if DirectoryIndex has chosen one. */
  readonly index?: string
  /** A directory that holds it. */
  readonly root: string
  /** The source of a script, which is never sent. */
  readonly isScript: boolean
  /** It gets 404, as a dotfile such as .htaccess does, or a path with `..`. */
  readonly isHidden: boolean
}

/** `url` is an unescaped path without doubled slashes. The first root that covers it decides. */
export function placeOf(
  roots: readonly { prefix: string; path: string }[],
  url: string,
): FilePlace | undefined {
  const root = roots.find(({ prefix }) => covers(prefix, url))
  if (root === undefined || url.includes('\0')) return undefined
  const rest = url.slice(root.prefix.replace(/\/$/, '').length)
  const base = path.resolve(root.path)
  return {
    file: path.join(base, rest),
    root: rest === '' ? path.dirname(base) : base,
    isScript: SCRIPT_PATH.test(url) || SCRIPT_PATH.test(path.basename(rest || root.path)),
    isHidden: /\\|\/\.(?!well-known(\/|$))/.test(rest),
  }
}

/** Synchronous, because it decides the route. A directory counts if it has an index. */
export function hasFile({ file, isScript, isHidden }: FilePlace): boolean {
  if (isScript || isHidden) return false
  const statOf = (name: string) =>
    orUndefined(() => statSync(path.join(file, name), { throwIfNoEntry: false }))
  const stats = statOf('')
  return (stats?.isDirectory() ? statOf(INDEX) : stats)?.isFile() === true
}

/** `finishHeaders` is called once a file's own headers are set. */
export async function declareFiles(
  scope: FastifyInstance,
  placeFor: (request: FastifyRequest) => FilePlace,
  finishHeaders: (reply: FastifyReply, name: string) => void,
): Promise<void> {
  const { fastifyStatic } = await import('@fastify/static')
  // Like httpd, this sends validators and no Cache-Control.
  await scope.register(fastifyStatic, {
    serve: false,
    cacheControl: false,
    redirect: true,
    setHeaders: (reply, file) => finishHeaders(reply, path.basename(file)),
  })
  scope.route({
    method: ['GET', 'HEAD'],
    url: '/*',
    handler(request, reply): void {
      const { file, index = '', root, isHidden } = placeFor(request)
      if (isHidden) reply.callNotFound()
      else reply.sendFile((file + index).slice(root.length).replace(/^\/?/, '/'), root)
    },
  })
}
