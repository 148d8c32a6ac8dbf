/**
 * A hook may work only on bodies that have no coding. So where a client gets an entry that was fetched in gzip for another,
 * and would not have caused that coding itself, the entry is decoded before its hooks see it, and not after.
 */

import { Buffer } from 'node:buffer'
import { pipeline, Readable, type Transform } from 'node:stream'
import { entryOf } from '../../contract/entries.js'
import type { Awaitable, Body, Meta } from '../../contract/types.js'
import { IDENTITY } from '../../http/accept-encoding.js'
import { contentCoding, firstLine } from '../../http/fields.js'
import { isForOtherKind } from '../../policy/coding.js'
import { planDelivery } from '../../policy/delivery.js'
import type { CacheRequest } from '../../policy/request.js'
import { andThen } from '../awaitable.js'
import { closeBody, ignoreError } from '../bodies.js'
import type { Answer } from '../deliver/answer.js'
import { streamRecoders } from './codecs.js'
import type { CodedForms, Form } from './forms.js'
import { OF_ONE_CODING, varyWithCoding, weakened } from './headers.js'

export function needsDecodingForHooks({ entry }: Answer, request: CacheRequest): boolean {
  const { coding } = request
  return (
    coding?.refuses(entry.meta.headers['content-encoding']) === true && isForOtherKind(entry, request, coding)
  )
}

/** Takes over the answer's body. Rejects if that cannot be read. */
export function decodedAnswer(answer: Answer, request: CacheRequest, forms: CodedForms): Awaitable<Answer> {
  const { entry, body } = answer
  const from = contentCoding(entry.meta.headers['content-encoding']) as string
  const finish = (form: Form | undefined, stored: Body | undefined): Answer => {
    if (form?.bytes === 'corrupt') return { ...answer, body: stored }
    if (Buffer.isBuffer(form?.bytes)) {
      closeBody(stored)
      return asDecoded(answer, request, stored && form.bytes, form.bytes.length)
    }
    if (stored === undefined) return asDecoded(answer, request, undefined, undefined)
    const [decoder] = streamRecoders(from, IDENTITY) as [Transform]
    pipeline(Buffer.isBuffer(stored) ? Readable.from([stored]) : stored, decoder, ignoreError)
    return asDecoded(answer, request, decoder, undefined)
  }

  const known = forms.find(entry, IDENTITY)
  if (known !== undefined || body === undefined || answer.isArriving) return finish(known, body)
  return andThen(forms.makeFrom(entry, body, from, IDENTITY), ({ form, stored }) => finish(form, stored))
}

/** The answer as if its entry had been stored with no coding. It keeps the id, and so the entry's forms. */
function asDecoded(
  answer: Answer,
  request: CacheRequest,
  body: Body | undefined,
  size: number | undefined,
): Answer {
  const { meta } = answer.entry
  const kept = Object.entries(answer.response.headers).filter(([name]) => !OF_ONE_CODING.includes(name))
  const sentEtag = firstLine(answer.response.headers.etag)
  const headers = {
    ...Object.fromEntries(kept),
    ...(sentEtag && { etag: weakened(sentEtag) }),
    vary: varyWithCoding(answer.response.headers.vary),
  } as Meta['headers']
  const etag = meta.etag && weakened(meta.etag)
  const payload = body instanceof Readable ? 'stream' : meta.payload
  const entry = entryOf({ ...answer.entry, meta: { ...meta, headers, etag, payload } }, size ?? 0)
  const canBeRanged = size !== undefined && answer.delivery.kind === 'whole'
  return {
    ...answer,
    entry,
    response: { ...answer.response, headers, payload },
    delivery: canBeRanged ? planDelivery(entry, request, Date.now()) : answer.delivery,
    body,
    isSizeKnown: size !== undefined,
    isArriving: answer.isArriving || (size === undefined && body !== undefined),
  }
}
