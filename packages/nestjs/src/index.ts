import { ModCacheModule } from './module.js'

export { Cached, type CachedOptions } from './cached.js'
export type { ModCacheModuleOptions } from './installation.js'
export type { ModCacheModuleAsyncOptions } from './module.js'
export { ModCacheService } from './service.js'
export { ModCacheModule }
export default ModCacheModule
