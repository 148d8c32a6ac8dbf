/** CGI and its heirs read '_' as '-'. */
const FORWARDING = /^(forwarded|x[-_](forwarded([-_].*)?|real[-_]ip|(original|rewrite)[-_]url))$/

/** What only a proxy may say about a request, so that it counts or not by who sent it. */
export function isForwardingHeader(name: string): boolean {
  return FORWARDING.test(name)
}
