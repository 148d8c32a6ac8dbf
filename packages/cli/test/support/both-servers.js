// biome-ignore-all lint/suspicious/noTemplateCurlyInString: httpd's variables look like placeholders
import { startApache, workDirectory } from './apache.js'
import { serve } from './command.js'
import { configFile } from './config.js'
import { freePorts } from './http.js'

/** The lines that httpd needs to start, with these modules. */
export function preamble(modules) {
  return [
    'ServerName both.example',
    'Listen 127.0.0.1:${PORT}',
    'PidFile ${WORK}/httpd.pid',
    'DefaultRuntimeDir ${WORK}',
    'ErrorLog ${WORK}/error.log',
    'User nobody',
    'Group nogroup',
    ...['mpm_event', 'authz_core', ...modules].map(
      (name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`,
    ),
    '',
  ].join('\n')
}

/** Runs one configuration under httpd and under `modcache serve`. Each gets its own `${PORT}` and `${WORK}`. */
export async function startBoth(t, text, { env, args = [], files } = {}) {
  const config = configFile(text, files)
  const [theirs, ours] = (await freePorts(2)).map((PORT) => ({ ...env, PORT, WORK: workDirectory() }))
  const [apache, server] = await Promise.all([
    startApache(t, config, theirs),
    serve(t, ['--config', config, ...args], { env: ours, listen: false }),
  ])
  return { httpd: { ...apache, work: theirs.WORK }, modcache: Object.assign(server, { work: ours.WORK }) }
}
