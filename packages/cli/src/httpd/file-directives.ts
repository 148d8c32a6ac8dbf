/** The directives that choose a file and label it: mod_mime, mod_dir, and their relatives in httpd's core. */

import { argsOf, type Directive } from '../syntax/directive.js'
import { codingsOf } from './header-directives.js'
import { OTHER_FORM, type RuleHandler } from './scope.js'
import { HANDLER_TYPE } from './scripts.js'
import type { ExtensionRules } from './types.js'
import * as value from './values.js'

const OPTIONS =
  /^(all|none|indexes|includes(noexec)?|followsymlinks|symlinksifownermatch|execcgi|multiviews)$/

type Label = Exclude<keyof ExtensionRules, 'filters'>

function labelOf(directive: Directive, word: string): string {
  return /^[ -~]+$/.test(word) ? word : value.wrongValue(directive, 'a value in ASCII', word)
}

function forExtensions(rules: Parameters<RuleHandler>[1], words: readonly string[]): ExtensionRules[] {
  const section = rules()
  section.extensions ??= {}
  const { extensions } = section
  return words.map((word) => {
    const extension = word.toLowerCase().replace(/^\.?/, '.')
    extensions[extension] ??= {}
    return extensions[extension]
  })
}

function add(label: Label): RuleHandler {
  return (directive, rules) => {
    const [word, ...extensions] = argsOf(directive, `a ${label} and extensions`, 2, Infinity)
    if (label === 'type' && HANDLER_TYPE.test(word)) return OTHER_FORM
    const text = labelOf(directive, word).toLowerCase()
    // Except for types, httpd applies a section's Remove lines after its Add lines.
    for (const known of forExtensions(rules, extensions))
      if (label === 'type' || known[label] !== '') known[label] = text
    return undefined
  }
}

function remove(removal: ExtensionRules): RuleHandler {
  return (directive, rules) => {
    for (const known of forExtensions(rules, argsOf(directive, 'extensions', 1, Infinity)))
      Object.assign(known, removal)
    return undefined
  }
}

/** Only the options for symbolic links are kept. The others are for handlers and filters that are hazards themselves. */
const options: RuleHandler = (directive, rules) => {
  const words = argsOf(directive, 'options', 1, Infinity).map((word) => word.toLowerCase())
  const unknown = words.find((word) => !OPTIONS.test(word.replace(/^[+-]/, '')))
  const isRelative = words.every((word) => /^[+-]/.test(word))
  const stateOf = (name: string, isInAll: boolean): boolean | undefined => {
    const word = words.findLast((one) => one.replace(/^[+-]/, '') === name || (isInAll && one === 'all'))
    if (word !== undefined) return !word.startsWith('-')
    return isRelative ? undefined : false
  }
  if (unknown !== undefined) return OTHER_FORM
  const follows = stateOf('followsymlinks', true)
  const checksOwner = stateOf('symlinksifownermatch', false)
  if (follows !== undefined) rules().followSymLinks = follows
  if (checksOwner !== undefined) rules().symLinksIfOwnerMatch = checksOwner
  return stateOf('multiviews', false) ? OTHER_FORM : undefined
}

export const FILE_DIRECTIVES: Readonly<Record<string, RuleHandler>> = {
  AddType: add('type'),
  AddCharset: add('charset'),
  AddLanguage: add('language'),
  AddEncoding: add('encoding'),
  RemoveType: remove({ type: '' }),
  RemoveCharset: remove({ charset: '' }),
  RemoveLanguage: remove({ language: '' }),
  RemoveEncoding: remove({ encoding: '' }),
  RemoveOutputFilter: remove({ filters: [] }),
  AddOutputFilter(directive, rules) {
    const [chain, ...extensions] = argsOf(directive, 'filters and extensions', 2, Infinity)
    const filters = codingsOf(chain)
    if (filters === undefined) return OTHER_FORM
    for (const known of forExtensions(rules, extensions)) known.filters = filters
    return undefined
  },
  ForceType(directive, rules) {
    const [type] = argsOf(directive, 'a media type, or None')
    if (HANDLER_TYPE.test(type)) return OTHER_FORM
    rules().forceType = /^none$/i.test(type) ? '' : labelOf(directive, type).toLowerCase()
    return undefined
  },
  AddDefaultCharset(directive, rules): undefined {
    const [word] = argsOf(directive, 'On, Off or a charset')
    rules().defaultCharset = /^off$/i.test(word)
      ? ''
      : labelOf(directive, word.replace(/^on$/i, 'iso-8859-1'))
  },
  DirectoryIndex(directive, rules) {
    const names = argsOf(directive, "file names, or 'disabled'", 1, Infinity)
    const local = names.filter((name) => !/[/\\?]|^\./.test(name))
    if (local.length === 0) return OTHER_FORM
    const section = rules()
    const isDisabled = /^disabled$/i.test(names.join(' '))
    section.directoryIndex = isDisabled ? [] : [...(section.directoryIndex ?? []), ...local]
    return local.length < names.length ? OTHER_FORM : undefined
  },
  FileETag(directive, rules): undefined {
    rules().fileEtag = !/^(none|-all)$/i.test(
      argsOf(directive, 'parts of a tag, or None', 1, Infinity).join(),
    )
  },
  Options: options,
}
