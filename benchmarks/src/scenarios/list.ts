import { KIB, MIB } from '../bodies.js'
import { loggingServe, quietServe } from '../contenders/command.js'
import {
  bare,
  cluster,
  disk,
  fd,
  keyv,
  mem,
  mem64,
  memAdmin,
  proxy,
  quick,
  quick64,
  quickAdmin,
  quickCluster,
  quickCompressing,
  replyFrom,
  staticAlone,
  uncached,
} from '../contenders/fastify.js'
import { httpdDisk, httpdSocache, loggingNginx, nginx, varnish } from '../contenders/peers.js'
import {
  BROWSER_HEADERS,
  ETAG,
  manyPaths,
  newPaths,
  onePath,
  PLAIN_HEADERS,
  TEXT_PATH,
} from '../load/workload.js'
import { whole } from '../report/text.js'
import { compression } from './compression.js'
import { eviction } from './eviction.js'
import { fleetPurge } from './fleet-purge.js'
import { largeBody } from './large-body.js'
import { memory } from './memory.js'
import { shield } from './shield.js'
import { shop } from './shop.js'
import { site } from './site.js'
import { throughput } from './throughput.js'
import type { Scenario } from './types.js'

const HOT = onePath('/hot', KIB)
const FILE = '/files/hot.bin'

function clusterHits(name: string, kibibytes: number): Scenario {
  const size = `${kibibytes} KiB`
  return throughput({
    name,
    title: `${size}, hits in a cluster, with memory in front of Redis`,
    workload: onePath('/hot', kibibytes * KIB),
    contenders: [mem, cluster, quick, quickCluster],
    targets: [
      {
        what: `hit with front and cluster / plain mem, ${size}`,
        over: cluster,
        under: mem,
        atLeast: 0.95,
        needsSameHeaders: true,
      },
      {
        what: `quick-handler hit with front and cluster / plain mem, ${size}`,
        over: quickCluster,
        under: quick,
        atLeast: 0.95,
      },
    ],
  })
}

/** Both servers get the same request. It leaves out zstd, so that every version of Node sends the same. */
function compressedHits(name: string, kibibytes: number): Scenario {
  const size = `${kibibytes} KiB`
  const plain = {
    ...onePath(TEXT_PATH, kibibytes * KIB),
    headers: { ...PLAIN_HEADERS, 'Accept-Encoding': 'gzip, deflate, br' },
  }
  return throughput({
    name,
    title: `${size} of JSON, quick hits with and without compression`,
    workload: (contender) => (contender === quickCompressing ? { ...plain, coding: 'br' } : plain),
    contenders: [quick, quickCompressing],
    targets: [
      { what: `compressed quick hit / plain one, ${size}`, over: quickCompressing, under: quick, atLeast: 1 },
    ],
  })
}

function inTurns(manyUrls: number): Scenario[] {
  const few = { ...mem, label: `modcache mem, ${whole(manyUrls / 10)} entries` }
  const many = { ...mem, label: `modcache mem, ${whole(manyUrls)} entries` }
  return [
    throughput({
      name: 'hit',
      title: '1 KiB, one URL',
      workload: HOT,
      contenders: [bare, mem, quick, disk, keyv, nginx, varnish, httpdSocache, httpdDisk],
      targets: [
        {
          what: 'memory hit / bare Fastify route, same bytes and headers',
          over: mem,
          under: bare,
          atLeast: 0.9,
          needsSameHeaders: true,
        },
        { what: 'quick-handler hit / httpd socache', over: quick, under: httpdSocache, atLeast: 1.4 },
        { what: 'quick-handler hit / Varnish', over: quick, under: varnish, atLeast: 1 },
        { what: 'quick-handler hit / nginx', over: quick, under: nginx, atLeast: 1 },
        { what: 'disk hit / httpd disk', over: disk, under: httpdDisk, atLeast: 1.1 },
      ],
    }),
    throughput({
      name: 'serve',
      title: '1 KiB, hits from the command',
      workload: HOT,
      contenders: [nginx, quietServe, loggingNginx, loggingServe],
      targets: [
        { what: 'hit from `modcache serve --quiet` / nginx', over: quietServe, under: nginx, atLeast: 0.9 },
        {
          what: 'the same, each with its log going to a file',
          over: loggingServe,
          under: loggingNginx,
          atLeast: 0.7,
        },
      ],
    }),
    throughput({
      name: 'proxy-pass',
      warmUpSeconds: 8,
      title: '1 KiB, never storable, through a proxy',
      workload: onePath('/private', KIB),
      source: 'origin',
      contenders: [replyFrom, proxy],
      targets: [
        {
          what: 'unstorable response through cache and proxy / plain reply-from',
          over: proxy,
          under: replyFrom,
          atLeast: 0.9,
        },
      ],
    }),
    throughput({
      name: 'admin',
      title: '1 KiB, hits with admin registered',
      workload: HOT,
      contenders: [mem, memAdmin, quick, quickAdmin],
      targets: [
        { what: 'memory hit with admin / without', over: memAdmin, under: mem, atLeast: 0.95 },
        { what: 'quick-handler hit with admin / without', over: quickAdmin, under: quick, atLeast: 0.95 },
      ],
    }),
    throughput({
      name: 'file',
      title: '1 KiB file',
      workload: onePath(FILE, KIB),
      contenders: [staticAlone, fd],
      targets: [{ what: 'fd hit / @fastify/static alone', over: fd, under: staticAlone, atLeast: 2 }],
    }),
    throughput({
      name: 'uncovered',
      title: '1 KiB, a route that no rule covers',
      workload: onePath('/uncovered', KIB),
      source: 'origin',
      contenders: [uncached, mem],
      targets: [
        {
          what: 'route that no rule covers / without the plugin',
          over: mem,
          under: uncached,
          atLeast: 0.97,
          needsSameHeaders: true,
        },
      ],
    }),
    throughput({
      name: 'unstorable',
      title: '1 KiB, a covered route that is never storable',
      workload: onePath('/private', KIB),
      source: 'origin',
      contenders: [uncached, mem],
      targets: [
        {
          what: 'covered route, never storable / without the plugin',
          over: mem,
          under: uncached,
          atLeast: 0.85,
        },
      ],
    }),
    throughput({
      name: 'entries',
      title: '1 KiB, by number of entries',
      workload: (contender) => manyPaths(contender === many ? manyUrls : manyUrls / 10, KIB),
      contenders: [few, many],
      targets: [
        {
          what: `memory hit with ${whole(manyUrls)} entries / with ${whole(manyUrls / 10)}`,
          over: many,
          under: few,
          atLeast: 0.9,
        },
      ],
    }),
  ]
}

function inWholeRounds(manyUrls: number): Scenario[] {
  return [
    throughput({
      name: 'hit-100k',
      title: '100 KiB, one URL',
      workload: onePath('/hot', 100 * KIB),
      contenders: [bare, mem, quick, disk, keyv, nginx, varnish, httpdSocache, httpdDisk],
    }),
    // keyv and socache are not meant for bodies of this size.
    throughput({
      name: 'hit-10m',
      warmUpSeconds: 5,
      title: '10 MiB, one URL',
      workload: onePath('/hot', 10 * MIB),
      contenders: [bare, mem, disk, nginx, varnish, httpdDisk],
      hasLongWork: true,
      targets: [{ what: 'disk hit / httpd disk, 10 MiB', over: disk, under: httpdDisk, atLeast: 0.9 }],
    }),
    throughput({
      name: 'file-100k',
      title: '100 KiB file',
      workload: onePath(FILE, 100 * KIB),
      contenders: [staticAlone, fd],
    }),
    throughput({
      name: 'file-10m',
      title: '10 MiB file',
      workload: onePath(FILE, 10 * MIB),
      contenders: [staticAlone, fd],
    }),
    throughput({
      name: 'browser',
      title: "1 KiB, a browser's request headers",
      workload: { ...HOT, headers: BROWSER_HEADERS },
      contenders: [bare, mem, quick, nginx, varnish, httpdSocache],
    }),
    throughput({
      name: 'not-modified',
      title: '304 to If-None-Match',
      workload: { ...HOT, headers: { ...PLAIN_HEADERS, 'If-None-Match': ETAG }, status: 304 },
      contenders: [mem, quick, disk, nginx, varnish, httpdSocache],
    }),
    // Last, because these leave the kernel with many files to write and remove.
    throughput({
      name: 'many-urls',
      title: `1 KiB, ${whole(manyUrls)} URLs`,
      workload: () => manyPaths(manyUrls, KIB),
      contenders: [quick, nginx, varnish],
    }),
    throughput({
      name: 'miss',
      warmUpSeconds: 8,
      title: '1 KiB, every request a miss that is stored',
      workload: newPaths(KIB),
      source: 'origin',
      contenders: [uncached, mem64, disk, nginx],
      hasLongWork: true,
      targets: [
        { what: 'stored miss on a local route / bare Fastify', over: mem64, under: uncached, atLeast: 0.5 },
        {
          what: "stored miss to disk, on a local route / nginx's stored miss",
          over: disk,
          under: nginx,
          atLeast: 0.4,
        },
      ],
    }),
    throughput({
      name: 'proxy-miss',
      warmUpSeconds: 8,
      title: '1 KiB, every request a miss through a proxy',
      workload: newPaths(KIB),
      source: 'origin',
      contenders: [proxy, nginx, varnish],
      hasLongWork: true,
      targets: [
        { what: 'stored miss through the proxy / Varnish', over: proxy, under: varnish, atLeast: 0.6 },
      ],
    }),
  ]
}

/** The short form has fewer URLs, and lacks the scenarios that cannot be shortened. */
export function listScenarios(isShort: boolean): Scenario[] {
  const manyUrls = isShort ? 5000 : 100_000
  const distinctUrls = isShort ? 40_000 : 1_000_000
  const manyOnDisk = throughput({
    name: 'many-urls-disk',
    title: `1 KiB, ${whole(manyUrls)} URLs on disk`,
    workload: () => manyPaths(manyUrls, KIB),
    contenders: [disk, httpdDisk],
  })
  return [
    site,
    ...inTurns(manyUrls),
    clusterHits('cluster', 1),
    clusterHits('cluster-100k', 100),
    compressedHits('compressed-hit', 16),
    fleetPurge('cluster-purge', isShort ? 20 : 500),
    memory('memory', quick64, distinctUrls),
    eviction('eviction', isShort ? 4000 : 20_000),
    shop('shop', isShort ? 800 : 4000),
    compression,
    ...inWholeRounds(manyUrls),
    ...(isShort ? [] : [shield, largeBody]),
    { ...manyOnDisk, isOptional: true },
    { ...compressedHits('compressed-hit-2k', 2), isOptional: true },
  ]
}
