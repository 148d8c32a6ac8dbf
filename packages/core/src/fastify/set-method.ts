/**
 * `owner[name] = method`, for an owner that lasts as long as one request. V8 takes a function that is written straight
 * into a property for a lasting method, and puts it in the old generation. There it would keep its whole request alive
 * until the next full garbage collection.
 */
export function setMethod<Owner, Name extends keyof Owner>(
  owner: Owner,
  name: Name,
  method: Owner[Name],
): void {
  owner[name] = method
}
