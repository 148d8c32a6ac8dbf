import { spawnSync } from 'node:child_process'
import { chmodSync, existsSync, mkdirSync, readdirSync } from 'node:fs'
import path from 'node:path'
import { needs, start, until } from './command.js'
import { configFile, directoryWith } from './config.js'
import { send } from './http.js'

const APACHE = '/usr/sbin/apache2'
const MODULES = '/usr/lib/apache2/modules'

export const withApache = needs('apache2', existsSync(APACHE))

/** A directory with these files and an empty `cache`. Started by root, both servers become another user. */
export function workDirectory(files) {
  const work = directoryWith(files)
  mkdirSync(path.join(work, 'cache'))
  chmodSync(work, 0o755)
  chmodSync(path.join(work, 'cache'), 0o777)
  return work
}

/** The directives of all the modules that come with httpd, in lower case. */
export function httpdDirectives() {
  const names = readdirSync(MODULES).flatMap(
    (file) => /^mod_(?!mpm_(?:prefork|worker))(\w+)\.so$/.exec(file)?.[1] ?? [],
  )
  // Other modules need the symbols of these.
  const isBase = (name) => /^(cache|dav|dbd|ldap|proxy|session)$/.test(name)
  const lines = names
    .sort((a, b) => isBase(b) - isBase(a))
    .map((name) => `LoadModule ${name}_module ${MODULES}/mod_${name}.so`)
  const { stdout } = spawnSync(
    APACHE,
    ['-f', configFile([...lines, 'ErrorLog /dev/null\n'].join('\n')), '-L'],
    { encoding: 'utf8' },
  )
  return [...new Set(stdout.toLowerCase().match(/^<?\w+(?= \(\w+\.c\)$)/gm))]
}

/** `env.PORT` is a port that the configuration listens on. */
export async function startApache(t, config, env) {
  // In a process group of its own, because httpd signals its whole group when it stops.
  const apache = start(APACHE, ['-f', config, '-DFOREGROUND'], { env, detached: true })
  t.teardown(() => {
    apache.child.kill('SIGTERM')
    return apache.ended
  })
  const url = `http://127.0.0.1:${env.PORT}`
  await until(() => {
    if (apache.status !== undefined) throw new Error(`apache2 ended: ${apache.stderr}`)
    return send(url, '/').catch(() => false)
  })
  return { url, child: apache.child }
}
