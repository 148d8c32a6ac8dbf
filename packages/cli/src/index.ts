export { readHttpdConfig } from './httpd/read.js'
export type {
  AllowDeny,
  Coding,
  Expiry,
  ExtensionRules,
  HazardKind,
  HeaderRule,
  HostCertificate,
  HostRoutes,
  HttpdConfig,
  ListenAddress,
  ProviderConfig,
  ProxyRule,
  RedirectRule,
  RequestLog,
  RequireGroup,
  SectionRules,
  Skipped,
  TlsPort,
  UpstreamTls,
  VariableRule,
} from './httpd/types.js'
export type { Note } from './syntax/directive.js'
export type { ReadOptions } from './syntax/parse.js'
