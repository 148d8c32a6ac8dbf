/**
 * What `ignoreTracking` removes. A final `*` matches any ending.
 *
 * A name belongs here only if a script in the browser is its reader. So these are left out: names that identify a
 * signed-in user or a contact (`ajs_user_id`, `hubspotutk`, `mc_eid`, `_hsenc`), that choose an experiment or a feature
 * flag (`__utmx`, `_gaexp`, `ph_*`), and that record consent.
 */

export const trackingCookies: readonly string[] = Object.freeze(
  Object.values({
    googleAnalytics: ['_ga', '_ga_*', '_gid', '_gat', '_gat_*', '_gali', '_dc_gtm_*', 'AMP_TOKEN'],
    olderGoogleAnalytics: ['__utma', '__utmb', '__utmc', '__utmt', '__utmv', '__utmz'],
    googleAds: ['_gac_*', '_gcl_*', '__gads', '__gpi', '__eoi'],
    meta: ['_fbp', '_fbc'],
    microsoft: ['_uetsid', '_uetvid', '_uetmsclkid', '_clck', '_clsk'],
    hotjar: ['_hjSession_*', '_hjSessionUser_*'],
    matomo: ['_pk_id.*', '_pk_ses.*', '_pk_ref.*'],
    pinterest: ['_pin_unauth', '_epik', '_derived_epik'],
    reddit: ['_rdt_uuid', '_rdt_cid'],
    tiktok: ['_ttp', '_tt_enable_cookie'],
    yandex: ['_ym_uid', '_ym_d', '_ym_isad'],
  }).flat(),
)

export const trackingParameters: readonly string[] = Object.freeze(
  Object.values({
    campaigns: ['utm_*', 'mtm_*', 'pk_campaign', 'pk_kwd', 'mc_cid'],
    google: [
      'gclid',
      'gclsrc',
      'dclid',
      'gbraid',
      'wbraid',
      'gad_source',
      'gad_campaignid',
      'srsltid',
      '_ga',
      '_gl',
    ],
    otherClicks: ['fbclid', 'msclkid', 'ttclid', 'twclid', 'li_fat_id', 'epik', 'rdt_cid', 'yclid'],
  }).flat(),
)
