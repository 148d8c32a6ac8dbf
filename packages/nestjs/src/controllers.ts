/**
 * Gives each controller method the Fastify route config that core needs. The only thing that reaches Fastify from
 * every method is the metadata of Nest's `@RouteConfig`, so it is added to that, just before Nest declares the routes.
 */

import type { RouteCacheOptions } from '@modcache/core'
import { DEFERS_LOOKUP } from '@modcache/core/internal'
import { MetadataScanner, type ModulesContainer } from '@nestjs/core'
import { cachedOptionsOf } from './cached.js'
import { ROUTE_CONFIG, routeMethodTest } from './nest-internals.js'

/** A method's `@RouteConfig` as it was written, since a class can serve several apps and subclasses. */
const WRITTEN_CONFIG = 'modcache:writtenConfig'

type Method = (...parameters: unknown[]) => unknown
type Prototype = Record<string, Method>
type CacheOption = RouteCacheOptions | false | undefined
type Groups = RouteCacheOptions['groups']
type GroupList = readonly string[]

/** Returns how many methods have routes. */
export function configureControllers(modules: ModulesContainer): number {
  const scanner = new MetadataScanner()
  const hasRoute = routeMethodTest()
  let count = 0
  for (const { controllers } of modules.values()) {
    for (const { metatype } of controllers.values()) {
      if (!metatype) continue
      const prototype = metatype.prototype as Prototype
      const names = scanner.getAllMethodNames(prototype).filter((name) => hasRoute(prototype[name] as Method))
      for (const name of names) configureMethod(prototype, name)
      count += names.length
    }
  }
  return count
}

function configureMethod(prototype: Prototype, name: string): void {
  let method = prototype[name] as Method
  const ofController = cachedOptionsOf(prototype.constructor)
  if (ofController !== cachedOptionsOf(ownerOf(prototype, name).constructor))
    method = override(prototype, name)

  const written: { cache?: CacheOption } =
    Reflect.getMetadata(WRITTEN_CONFIG, method) ?? Reflect.getMetadata(ROUTE_CONFIG, method) ?? {}
  const cache = [written.cache, cachedOptionsOf(method)].reduce(layOver, ofController)
  Reflect.defineMetadata(WRITTEN_CONFIG, written, method)
  Reflect.defineMetadata(ROUTE_CONFIG, { ...written, cache, [DEFERS_LOOKUP]: true }, method)
}

/** Merges, so that a method which only names its `ttl` keeps the `key` that tells its controller's users apart. */
function layOver(below: CacheOption, above: CacheOption): CacheOption {
  if (!below || !above || typeof above !== 'object') return above ?? below
  return { ...below, ...above, groups: addGroups(below.groups, above.groups) }
}

/** Groups add up, so that a purge of the controller's group reaches the entries of all its methods. */
function addGroups(below: Groups, above: Groups): Groups {
  if (below === undefined || above === undefined) return above ?? below
  if (typeof below !== 'function' && typeof above !== 'function') return union(below, above)
  return (request) => {
    const listOf = (groups: NonNullable<Groups>): GroupList =>
      typeof groups === 'function' ? groups(request) : groups
    return union(listOf(below), listOf(above))
  }
}

/** What is not a list is passed on as it is, for core to report. */
function union(first: GroupList, second: GroupList): GroupList {
  if (!Array.isArray(first)) return first
  return Array.isArray(second) ? [...new Set([...first, ...second])] : second
}

function ownerOf(prototype: Prototype, name: string): Prototype {
  return Object.hasOwn(prototype, name) ? prototype : ownerOf(Object.getPrototypeOf(prototype), name)
}

/** An inherited method is one function for all subclasses, and cannot carry the options of just this one. */
function override(prototype: Prototype, name: string): Method {
  const inherited = prototype[name] as Method
  function method(this: unknown, ...parameters: unknown[]): unknown {
    return inherited.apply(this, parameters)
  }
  Object.defineProperty(method, 'name', { value: inherited.name })
  for (const key of Reflect.getMetadataKeys(inherited))
    Reflect.defineMetadata(key, Reflect.getMetadata(key, inherited), method)
  Object.defineProperty(prototype, name, { value: method, writable: true, configurable: true })
  return method
}
