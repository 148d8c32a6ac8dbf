import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { startServer } from './example.js'

/** Debian installs it outside an ordinary user's PATH. */
export const nginxCommand = ['nginx', '/usr/sbin/nginx'].find(
  (command) => spawnSync(command, ['-v']).status === 0,
)

/** Serves `root` at / and at /manual/. `stop` gives the request lines of its access log. */
export async function startNginx(t, directory, root) {
  const { server, port, url } = await startServer(t)
  await once(server.close(), 'close')
  const temps = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${name};`,
  )
  const config = `
    daemon off; master_process off; pid nginx.pid; error_log stderr notice;
    events {}
    http {
      log_format line '$request_method $request_uri'; access_log access.log line; ${temps.join(' ')}
      server { listen 127.0.0.1:${port}; root "${root}"; location /manual/ { alias "${root}/"; } }
    }`
  writeFileSync(join(directory, 'nginx.conf'), config)
  const child = spawn(nginxCommand, ['-p', directory, '-c', 'nginx.conf', '-e', 'stderr'])
  const ended = once(child, 'close')
  t.teardown(() => child.kill())

  // It reports its version once its socket is open.
  let log = ''
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => {
      log += chunk
      if (log.includes('nginx/')) resolve()
    })
    ended.then(() => reject(new Error(`nginx ended:\n${log}`)))
  })
  async function stop() {
    child.kill()
    await ended
    return readFileSync(join(directory, 'access.log'), 'utf8').trimEnd().split('\n')
  }
  return { url, stop }
}
