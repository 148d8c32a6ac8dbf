export { readHttpdConfig } from './httpd/read.js'
export type {
  AllowDeny,
  Expiry,
  HazardKind,
  HeaderRule,
  HostCertificate,
  HostRoutes,
  HttpdConfig,
  ListenAddress,
  ProviderConfig,
  ProxyRule,
  RedirectRule,
  SectionRules,
  Skipped,
  TlsPort,
} from './httpd/types.js'
export type { Note } from './syntax/directive.js'
export type { ReadOptions } from './syntax/parse.js'
