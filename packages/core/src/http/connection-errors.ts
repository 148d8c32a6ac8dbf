/** Whether an HTTP client failed before it had a connection, so that nothing of its request was sent. */
export function isConnectFailure(error: unknown): boolean {
  // Node reports a failure for each address of a host name.
  if (error instanceof AggregateError) return error.errors.every(isConnectFailure)
  const { code, syscall } = (error ?? {}) as NodeJS.ErrnoException
  return syscall === 'connect' || syscall === 'getaddrinfo' || code === 'UND_ERR_CONNECT_TIMEOUT'
}
