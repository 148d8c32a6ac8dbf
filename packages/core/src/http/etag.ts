/** Entity tags (RFC 9110 §8.8.3). A tag without quotes is compared as it stands. */

function opaque(tag: string): string {
  return tag.startsWith('W/') ? tag.slice(2) : tag
}

export function matchesWeakly(a: string, b: string): boolean {
  return opaque(a) === opaque(b)
}

export function matchesStrongly(a: string, b: string): boolean {
  return a === b && a.startsWith('"')
}

/** Whether an If-None-Match value covers a representation with this tag (§13.1.2). */
export function listIncludes(list: string, tag: string | undefined): boolean {
  if (list === '*' || list === tag) return true
  // A backslash is an ordinary character in a tag, so this is not a list of quoted strings.
  const members = list.match(/(?:W\/)?"[^"]*"|[^\s,]+/g) ?? []
  return tag !== undefined && members.some((member) => matchesWeakly(member, tag))
}
