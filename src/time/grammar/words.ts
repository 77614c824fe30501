import { VOCABULARIES } from '../lexicon/index.js';
import type { Spellings, Term, Vocabulary } from '../lexicon/vocabulary.js';
import { type Parser, spelled } from './parser.js';

export const literal = (spellings: Spellings): Parser<true> => spelled([[true, spellings]]);

const known = new Map<string, Parser<true>>();

/** Any of these small words, in either language. */
export function term(...names: Term[]): Parser<true> {
  const spellings = VOCABULARIES.flatMap(({ terms }) => names.map((name) => terms[name])).join('|');
  const parser = known.get(spellings) ?? literal(spellings);
  known.set(spellings, parser);
  return parser;
}

export function named<K extends string>(pick: (vocabulary: Vocabulary) => Partial<Record<K, Spellings>>): Parser<K> {
  return spelled(VOCABULARIES.flatMap((vocabulary) => Object.entries(pick(vocabulary)) as [K, Spellings][]));
}

export function numbered(pick: (vocabulary: Vocabulary) => Record<number, Spellings>): Parser<number> {
  const entries = VOCABULARIES.flatMap((vocabulary) => Object.entries(pick(vocabulary)));
  return spelled(entries.map(([value, spellings]) => [Number(value), spellings]));
}

export const weekday = numbered(({ weekdays }) => weekdays);
export const month = numbered(({ months }) => months);
export const unit = named(({ units }) => units);
export const daypart = named(({ dayparts }) => dayparts);
export const partOfToday = named(({ partsOfToday }) => partsOfToday);
export const hyphen = literal('-');

/** "mondays", "mandager", "mandagene". */
export const weekdayPlural = numbered(({ weekdays }) =>
  Object.fromEntries(
    Object.entries(weekdays).map(([day, spellings]) => {
      const [name = ''] = spellings.split('|');
      return [day, name.endsWith('day') ? `${name}s` : `${name}er|${name}ene`];
    }),
  ),
);
