import type { Language } from '../../language.js';
import { languageOf } from '../lexicon/index.js';
import { type Token, tokenize } from '../tokens.js';
import type { TimeContext } from '../types.js';

export interface Input {
  source: string;
  tokens: Token[];
  language: Language;
  year: number;
  /** Work done so far. It must grow no faster than the text. */
  steps: number;
}

export interface Match<T> {
  value: T;
  /** The index of the first token after the match. */
  end: number;
  /** How far-fetched this reading is. The least doubtful wins, and a tie becomes a question. */
  doubt: number;
}

/** Gives every way to read what starts at token `at`. */
export type Parser<T> = (input: Input, at: number) => Match<T>[];

type Values<P extends readonly Parser<unknown>[]> = { [K in keyof P]: P[K] extends Parser<infer T> ? T : never };

export function inputOf(source: string, { now, language }: Pick<TimeContext, 'now' | 'language'>): Input {
  const tokens = tokenize(source);
  return { source, tokens, language: languageOf(tokens, language), year: new Date(now).getUTCFullYear(), steps: 0 };
}

/** The parsers in a row. `build` rejects a match by returning undefined. */
export function rule<const P extends readonly Parser<unknown>[], T>(
  parsers: P,
  build: (values: Values<P>, input: Input) => T | undefined,
): Parser<T> {
  return (input, at) => {
    let partial: Match<unknown[]>[] = [{ value: [], end: at, doubt: 0 }];
    for (const parser of parsers) {
      input.steps += partial.length;
      partial = partial.flatMap((sofar) =>
        parser(input, sofar.end).map(({ value, end, doubt }) => ({
          value: [...sofar.value, value],
          end,
          doubt: sofar.doubt + doubt,
        })),
      );
      if (partial.length === 0) return [];
    }
    return partial.flatMap((match) => {
      const value = build(match.value as Values<P>, input);
      return value === undefined ? [] : { ...match, value };
    });
  };
}

/** All the alternatives. Each position is worked out once, which keeps reading linear. */
export function any<T>(...parsers: Parser<T>[]): Parser<T> {
  const memos = new WeakMap<Input, Match<T>[][]>();
  return (input, at) => {
    const memo = memos.get(input) ?? [];
    memos.set(input, memo);
    memo[at] ??= parsers.flatMap((parser) => parser(input, at));
    return memo[at];
  };
}

export function maybe<T>(...parsers: Parser<T>[]): Parser<T | undefined> {
  return (input, at) => [{ value: undefined, end: at, doubt: 0 }, ...parsers.flatMap((parser) => parser(input, at))];
}

/** One or more, up to `most`. */
export function several<T>(item: Parser<T>, separator: Parser<unknown>, most: number): Parser<T[]> {
  const one = rule([item], ([first]) => [first]);
  if (most === 1) return one;
  const more = rule([item, separator, several(item, separator, most - 1)], ([first, , rest]) => [first, ...rest]);
  return any(one, more);
}

export function doubted<T>(parser: Parser<T>, by: number | ((value: T, input: Input) => number) = 1): Parser<T> {
  return (input, at) =>
    parser(input, at).map((match) => ({
      ...match,
      doubt: match.doubt + (typeof by === 'number' ? by : by(match.value, input)),
    }));
}

/** Matches nothing, and only where `parser` would match next. */
export function ahead(parser: Parser<unknown>): Parser<true> {
  return (input, at) => (parser(input, at).length > 0 ? [{ value: true, end: at, doubt: 0 }] : []);
}

export function notAhead(parser: Parser<unknown>): Parser<true> {
  return (input, at) => (parser(input, at).length > 0 ? [] : [{ value: true, end: at, doubt: 0 }]);
}

/** Matches the text itself, for forms in which spacing matters. The match must end where a token does. */
export function pattern(expression: RegExp): Parser<(string | undefined)[]> {
  const sticky = new RegExp(expression.source, 'iuy');
  return ({ source, tokens }, at) => {
    const first = tokens[at];
    if (!first) return [];
    sticky.lastIndex = first.from;
    const match = sticky.exec(source);
    if (!match) return [];
    let end = at;
    while ((tokens[end]?.from ?? Infinity) < sticky.lastIndex) end++;
    const rest = source.slice(sticky.lastIndex, tokens[end - 1]?.to);
    return rest === '' || rest === '.' ? [{ value: match.slice(1), end, doubt: 0 }] : [];
  };
}

/** Any of the `|`-separated spellings of each value. A hyphen may stand between two words of one. */
export function spelled<T>(entries: readonly (readonly [T, string])[]): Parser<T> {
  const byFirstWord = new Map<string, { value: T; rest: string[] }[]>();
  for (const [value, spellings] of entries) {
    for (const spelling of spellings.split('|')) {
      const [first, ...rest] = tokenize(spelling).map(({ text }) => text);
      const known = byFirstWord.get(first ?? '') ?? [];
      const isNew = !known.some((other) => other.value === value && other.rest.join() === rest.join());
      if (first && isNew) byFirstWord.set(first, [...known, { value, rest }]);
    }
  }
  return ({ tokens }, at) =>
    (byFirstWord.get(tokens[at]?.text ?? '') ?? []).flatMap(({ value, rest }) => {
      let end = at + 1;
      for (const word of rest) {
        if (tokens[end]?.text === '-') end++;
        if (tokens[end++]?.text !== word) return [];
      }
      return { value, end, doubt: 0 };
    });
}
