/// <reference path="./complete-texts.d.ts" />

export const LANGUAGES = ['en', 'nb'] as const;
export type Language = (typeof LANGUAGES)[number];

/** Something a member reads, in both languages. */
export type Words = Readonly<Record<Language, string>>;

export const LOCALES = { en: 'en-US', nb: 'nb-NO' } as const satisfies Words;

declare global {
  interface PortnerTexts {}
}

type EnglishFirst<T> = T | { readonly en: T; readonly nb?: T };

/** In English alone, or as `{ en, nb }`. Only Portner's own code must give both. */
export type Translated<T> = PortnerTexts extends { complete: true } ? Readonly<Record<Language, T>> : EnglishFirst<T>;

/** What a skill gives for people to read: `'Hello'`, or `{ en: 'Hello', nb: 'Hei' }`. */
export type Text = Translated<string>;

/** English stands in for Norwegian that is left out. */
export function bothLanguages<T extends string | readonly unknown[]>(given: EnglishFirst<T>): Record<Language, T> {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) return { en: given as T, nb: given as T };
  const { en, nb } = given as Partial<Record<Language, T>>;
  return { en: (en ?? nb) as T, nb: (nb ?? en) as T };
}
