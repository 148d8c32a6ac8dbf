/** What the shop sells. The database is filled from this, and the visitors choose from it. */

export const LANGUAGES = ['en', 'de'] as const
export type Language = (typeof LANGUAGES)[number]

/** The first of the shop's languages in an Accept-Language header, which clients write in order of preference. */
export function languageOf(header: string): Language {
  const asked = header.toLowerCase().match(/(?<=^|,\s*)[a-z]+/g) ?? []
  return asked.flatMap((tag) => LANGUAGES.filter((offer) => offer === tag))[0] ?? 'en'
}

/** The sites whose scripts call the API. */
export const SITES = ['https://shop.example', 'https://m.shop.example'] as const

export const PRODUCTS = 240

export const CATEGORIES = [
  { id: 'boots', en: 'boots', de: 'Stiefel' },
  { id: 'coats', en: 'coats', de: 'Mäntel' },
  { id: 'hats', en: 'hats', de: 'Hüte' },
  { id: 'bags', en: 'bags', de: 'Taschen' },
  { id: 'gloves', en: 'gloves', de: 'Handschuhe' },
  { id: 'belts', en: 'belts', de: 'Gürtel' },
] as const

export const COLOURS = [
  { en: 'black', de: 'schwarze' },
  { en: 'brown', de: 'braune' },
  { en: 'green', de: 'grüne' },
  { en: 'red', de: 'rote' },
  { en: 'blue', de: 'blaue' },
] as const

export const SORTS = ['popular', 'price', 'newest'] as const

export interface Filters {
  readonly category?: string
  readonly maxCents?: number
  readonly sort: (typeof SORTS)[number]
  readonly page: number
}
