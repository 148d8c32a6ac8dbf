export { readHttpdConfig } from './httpd/read.js'
export type {
  HostRoutes,
  HttpdConfig,
  ListenAddress,
  ProviderConfig,
  ProxyRule,
  Skipped,
} from './httpd/types.js'
export type { Note } from './syntax/directive.js'
export type { ReadOptions } from './syntax/parse.js'
