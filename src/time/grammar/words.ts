import { isNativeWord, VOCABULARIES } from '../lexicon/index.js';
import type { Spellings, Term, Vocabulary } from '../lexicon/vocabulary.js';
import { any, type Parser, spelled } from './parser.js';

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

export function unlessNative<T>(parser: Parser<T>): Parser<T> {
  return (input, at) => (isNativeWord(input.tokens[at], input.language) ? [] : parser(input, at));
}

export const weekday = unlessNative(numbered(({ weekdays }) => weekdays));
export const month = numbered(({ months }) => months);
export const unit = named(({ units }) => units);
export const daypart = named(({ dayparts }) => dayparts);
export const partOfToday = named(({ partsOfToday }) => partsOfToday);
export const hyphen = literal('-');

function inflectedWeekday(inflect: (name: string) => Spellings): Parser<number> {
  return numbered(({ weekdays }) =>
    Object.fromEntries(Object.entries(weekdays).map(([day, names]) => [day, inflect(names.replace(/\|.*/, ''))])),
  );
}

/** "mondays", "mandager", "mandagene". */
export const weekdayPlural = inflectedWeekday((name) => (name.endsWith('day') ? `${name}s` : `${name}er|${name}ene`));

/** "fredagskveld". */
export const weekdayEvening = inflectedWeekday((name) =>
  name.endsWith('dag') ? `${name}kveld|${name}skveld|${name}skvelden` : '',
);

/** Also "mandagen". */
export const weekdayOrDefinite = any(
  weekday,
  inflectedWeekday((name) => (name.endsWith('dag') ? `${name}en` : '')),
);
