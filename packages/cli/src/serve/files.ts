/** Files under a DocumentRoot. */

import { statSync } from 'node:fs'
import path from 'node:path'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import { SCRIPT_PATH } from '../httpd/scripts.js'
import { orUndefined } from '../httpd/values.js'
import { pathOf } from './router.js'

/** The file's path below the root. Undefined for dotfiles such as .htaccess and .git, and for `..`. */
function fileOf(url: string): string | undefined {
  const file = orUndefined(() => decodeURIComponent(pathOf(url)))?.replace(/\/+/g, '/')
  return file === undefined || /[\\\0]|\/\.(?!well-known(\/|$))/.test(file) ? undefined : file
}

function isScript(file: string | undefined): boolean {
  return file !== undefined && SCRIPT_PATH.test(file)
}

/** Synchronous, because it decides the route. A directory counts if it has an index. */
export function hasFile(root: string, url: string): boolean {
  const file = fileOf(url)
  if (file === undefined || isScript(file)) return false
  const statOf = (name: string) =>
    orUndefined(() => statSync(path.join(root, file, name), { throwIfNoEntry: false }))
  const stats = statOf('')
  return (stats?.isDirectory() ? statOf('index.html') : stats)?.isFile() === true
}

export async function declareFiles(
  scope: FastifyInstance,
  rootOf: (request: FastifyRequest) => string,
): Promise<void> {
  const { fastifyStatic } = await import('@fastify/static')
  // Like httpd, this sends validators and no Cache-Control.
  await scope.register(fastifyStatic, { serve: false, cacheControl: false, redirect: true })
  scope.route({
    method: ['GET', 'HEAD'],
    url: '/*',
    // Ahead of the cache, which an earlier version may have filled with such a file.
    onRequest(request, reply, done): void {
      if (isScript(fileOf(request.url))) reply.code(403).type('text/plain; charset=utf-8').send('Forbidden\n')
      else done()
    },
    handler(request, reply): void {
      const file = fileOf(request.url)
      if (file === undefined) reply.callNotFound()
      else reply.sendFile(file, path.resolve(rootOf(request)))
    },
  })
}
