/**
 * What `ignoreTracking` removes. A final `*` matches any ending.
 *
 * A name belongs here only if no page depends on it. So these are left out: names that identify a signed-in user or a
 * contact (`ajs_user_id`, `hubspotutk`, `mc_eid`, `_hsenc`), that choose an experiment or a feature flag (`__utmx`,
 * `_gaexp`, `ph_*`), and that record consent.
 *
 * Servers read the identifiers of a visitor or a click, to report a purchase or a sign-up to their vendor. A request
 * that has credentials anyway keeps those, and loses only the names for scripts.
 */

/** Each vendor's names: those that only scripts in the browser read, and the identifiers that servers read too. */
type Names = Record<string, { readonly forScripts?: string[]; readonly forServers?: string[] }>

const COOKIES: Names = {
  googleAnalytics: {
    forServers: ['_ga', '_ga_*'],
    forScripts: ['_gid', '_gat', '_gat_*', '_gali', '_dc_gtm_*', 'AMP_TOKEN'],
  },
  olderGoogleAnalytics: { forScripts: ['__utma', '__utmb', '__utmc', '__utmt', '__utmv', '__utmz'] },
  googleAds: { forServers: ['_gac_*', '_gcl_*'], forScripts: ['__gads', '__gpi', '__eoi'] },
  meta: { forServers: ['_fbp', '_fbc'] },
  microsoft: { forServers: ['_uetsid', '_uetvid', '_uetmsclkid'], forScripts: ['_clck', '_clsk'] },
  hotjar: { forScripts: ['_hjSession_*', '_hjSessionUser_*'] },
  matomo: { forServers: ['_pk_id.*', '_pk_ses.*', '_pk_ref.*'] },
  pinterest: { forServers: ['_pin_unauth', '_epik', '_derived_epik'] },
  reddit: { forServers: ['_rdt_uuid', '_rdt_cid'] },
  tiktok: { forServers: ['_ttp'], forScripts: ['_tt_enable_cookie'] },
  yandex: { forServers: ['_ym_uid'], forScripts: ['_ym_d', '_ym_isad'] },
}

const PARAMETERS: Names = {
  campaigns: { forScripts: ['utm_*', 'mtm_*', 'pk_campaign', 'pk_kwd'], forServers: ['mc_cid'] },
  google: {
    forServers: ['gclid', 'gclsrc', 'dclid', 'gbraid', 'wbraid', 'gad_source', 'gad_campaignid', '_ga'],
    forScripts: ['srsltid', '_gl'],
  },
  otherClicks: {
    forServers: ['fbclid', 'msclkid', 'ttclid', 'twclid', 'li_fat_id', 'epik', 'rdt_cid', 'yclid'],
  },
}

const all = (names: Names): string[] => Object.values(names).flatMap((kinds) => Object.values(kinds).flat())
const forScripts = (names: Names): string[] => Object.values(names).flatMap((kinds) => kinds.forScripts ?? [])

export const trackingCookies: readonly string[] = Object.freeze(all(COOKIES))
export const trackingParameters: readonly string[] = Object.freeze(all(PARAMETERS))
export const scriptCookies: readonly string[] = forScripts(COOKIES)
export const scriptParameters: readonly string[] = forScripts(PARAMETERS)
