/** Every test that is expected to fail, and why. docs/conformance.md has the same list. */

export interface Expectation {
  readonly ids: readonly string[]
  /** For a required test, this cites the section that overrules it. */
  readonly reason: string
}

export const EXPECTED: readonly Expectation[] = [
  {
    ids: ['age-parse-nonnumeric', 'age-parse-negative', 'age-parse-float'],
    reason: 'RFC 9111 §5.1: an invalid Age is ignored, where the test wants the response to be stale.',
  },
  {
    ids: ['age-parse-prefix-twoline', 'age-parse-dup-0', 'age-parse-dup-0-twoline', 'age-parse-dup-old'],
    reason:
      'RFC 9111 §5.1: the first member of a list of ages is used, where the test wants the response to be stale.',
  },
  {
    ids: [
      'stale-close-must-revalidate',
      'stale-close-proxy-revalidate',
      'stale-close-no-cache',
      'stale-close-s-maxage=2',
    ],
    reason:
      'RFC 9111 §4.2.4, §5.2.2.2: a cache that may not serve stale and cannot validate sends an error of its own. The test wants a 200 from an origin that has hung up.',
  },
  {
    ids: ['304-etag-update-response-ETag'],
    reason:
      'RFC 9111 §4.3.4: a 304 with another strong validator must not update the entry, which the test wants to be fresh again.',
  },
  {
    ids: [
      'partial-store-partial-reuse-partial',
      'partial-store-partial-reuse-partial-byterange',
      'partial-store-partial-reuse-partial-absent',
      'partial-store-partial-reuse-partial-suffix',
      'partial-store-partial-complete',
    ],
    reason:
      'A 206 is not stored, which RFC 9111 §3.3 leaves optional. Ranges are served from whole responses.',
  },
  {
    ids: ['vary-normalise-lang-select'],
    reason:
      "Another Accept-Language is another variant: the cache does not guess the origin's choice from q values.",
  },
  {
    ids: ['conditional-lm-fresh-no-lm'],
    reason:
      'RFC 9111 §4.3.2: without Last-Modified, Date is compared. Here it is later than If-Modified-Since, so the answer is 200.',
  },
  {
    ids: ['method-POST'],
    reason:
      'The response to a POST is not stored for later GETs, which RFC 9110 §9.3.3 allows but does not ask for.',
  },
]

export const EXPECTED_WITH_DEFAULTS: readonly Expectation[] = [
  ...EXPECTED,
  {
    ids: ['headers-store-Set-Cookie', '304-etag-update-response-Set-Cookie', 'other-set-cookie'],
    reason:
      'A response that sets a cookie is not stored without storeSetCookie. RFC 9111 §2 and §3 never oblige a cache to store.',
  },
  {
    ids: ['other-authorization-public', 'other-authorization-must-revalidate', 'other-authorization-smaxage'],
    reason: 'A request with Authorization passes the cache by without storeAuthorized.',
  },
]
