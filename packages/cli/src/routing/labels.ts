/** The type, charset, language and coding of a response, from the extensions of its name, as mod_mime gives them. */

import type { FastifyReply } from 'fastify'
import type { Coding, ExtensionRules, SectionRules } from '../httpd/types.js'

/** Media types by extension, as in `.html`. */
export type TypeTable = ReadonlyMap<string, string>

/** Reads the file that TypesConfig names: a type and its extensions on each line. */
export function parseTypeTable(text: string): TypeTable {
  const lines = text.toLowerCase().split(/[\r\n]+/)
  return new Map(
    lines.flatMap((line) => {
      const [type = '', ...extensions] = line.trim().split(/\s+/)
      return /^[!"$-~][!-~]*$/.test(type) ? extensions.map((name) => [`.${name}`, type] as const) : []
    }),
  )
}

/** Each part after the first counts, as in `page.html.fr`. */
function extensionsOf(name: string): string[] {
  return (
    name
      .toLowerCase()
      .replace(/^\.+/, '')
      .match(/\.[^.]+/g) ?? []
  )
}

function rulesFor(extension: string, sections: readonly SectionRules[]): ExtensionRules {
  return Object.assign({}, ...sections.map(({ extensions }) => extensions?.[extension]))
}

export function filtersFor(name: string, sections: readonly SectionRules[]): Coding[] {
  if (!sections.some(({ extensions }) => extensions)) return []
  return extensionsOf(name).flatMap((extension) => rulesFor(extension, sections).filters ?? [])
}

export function hasLabelRules({ extensions, forceType, defaultCharset }: SectionRules): boolean {
  return Boolean(extensions ?? (forceType || defaultCharset))
}

/** For want of a TypesConfig, the type that @fastify/static has given a file stands for its last extension. */
export function builtInTypes(reply: FastifyReply, name: string): TypeTable {
  const [type = ''] = `${reply.getHeader('content-type') ?? ''}`.split(';')
  // RFC 9239, which httpd's own table follows.
  return new Map([
    [extensionsOf(name).at(-1) ?? '', type.replace('application/javascript', 'text/javascript')],
  ])
}

/** A type that the reply already has is an upstream's, and stays. */
export function label(
  reply: FastifyReply,
  name: string,
  sections: readonly SectionRules[],
  types: TypeTable | undefined,
): void {
  const found = extensionsOf(name).map((extension) => ({
    type: types?.get(extension),
    ...rulesFor(extension, sections),
  }))
  const valuesOf = (key: Exclude<keyof ExtensionRules, 'filters'>): string[] =>
    found.flatMap((rules) => rules[key] || [])
  const named = withCharset(valuesOf('type').at(-1), valuesOf('charset').at(-1))
  const forced = sections.findLast((section) => section.forceType !== undefined)?.forceType
  const type = reply.getHeader('content-type')?.toString() ?? (forced || named)
  const charset = sections.findLast((section) => section.defaultCharset !== undefined)?.defaultCharset
  const needsCharset = charset && type && /text\/(plain|html)/i.test(type) && !/charset=/i.test(type)
  if (type) reply.header('content-type', needsCharset ? `${type}; charset=${charset}` : type)

  const languages = valuesOf('language')
  if (languages.length > 0 && !reply.hasHeader('content-language'))
    reply.header('content-language', languages.join())
  const encodings = [...new Set(valuesOf('encoding'))]
  if (encodings.length > 0 && !reply.hasHeader('content-encoding'))
    reply.header('content-encoding', encodings.join(', '))
}

function withCharset(type: string | undefined, charset: string | undefined): string | undefined {
  return type && charset ? `${type.replace(/; *charset=[^;]*/, '')}; charset=${charset}` : type
}
