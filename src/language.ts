export const LANGUAGES = ['en', 'nb'] as const;
export type Language = (typeof LANGUAGES)[number];

/** Something a member reads, in both languages. */
export type Words = Readonly<Record<Language, string>>;

export const LOCALES = { en: 'en-US', nb: 'nb-NO' } as const satisfies Words;
