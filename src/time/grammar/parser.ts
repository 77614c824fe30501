import type { Language } from '../../language.js';
import { languageOf } from '../lexicon/index.js';
import { type Token, tokenize } from '../tokens.js';
import type { TimeContext } from '../types.js';

export interface Input {
  source: string;
  tokens: Token[];
  language: Language;
  year: number;
  /** What each `any` has found, by position. */
  memo: Map<Parser<unknown>, Match<unknown>[][]>;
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
  const year = new Date(now).getUTCFullYear();
  return { source, tokens, language: languageOf(tokens, language), year, memo: new Map(), steps: 0 };
}

/** Other text, to be read in the same language and year. */
export function withSource(input: Input, source: string): Input {
  return { ...input, source, tokens: tokenize(source), memo: new Map() };
}

/** The parsers in a row. `build` rejects a match by returning undefined. */
export function rule<const P extends readonly Parser<unknown>[], T>(
  parsers: P,
  build: (values: Values<P>, input: Input) => T | undefined,
): Parser<T> {
  function extend(input: Input, values: unknown[], end: number, doubt: number, found: Match<T>[]): Match<T>[] {
    input.steps++;
    const parser = parsers[values.length];
    if (parser) {
      for (const next of parser(input, end))
        extend(input, [...values, next.value], next.end, doubt + next.doubt, found);
      return found;
    }
    const value = build(values as Values<P>, input);
    if (value !== undefined) found.push({ value, end, doubt });
    return found;
  }
  return (input, at) => extend(input, [], at, 0, []);
}

/** All the alternatives. Each position is worked out once, which keeps reading linear. */
export function any<T>(...parsers: Parser<T>[]): Parser<T> {
  return function alternatives(input, at) {
    const memo = (input.memo.get(alternatives) ?? []) as Match<T>[][];
    input.memo.set(alternatives, memo);
    memo[at] ??= matchesOf(parsers, input, at, []);
    return memo[at];
  };
}

function matchesOf<T>(parsers: readonly Parser<T>[], input: Input, at: number, found: Match<T>[]): Match<T>[] {
  for (const parser of parsers) found.push(...parser(input, at));
  return found;
}

export function maybe<T>(...parsers: Parser<T>[]): Parser<T | undefined> {
  return (input, at) => matchesOf<T | undefined>(parsers, input, at, [{ value: undefined, end: at, doubt: 0 }]);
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

type Entries<T> = readonly (readonly [T, string])[];

function byFirstWord<T>(entries: Entries<T>): Map<string, { value: T; rest: string[] }[]> {
  const index = new Map<string, { value: T; rest: string[] }[]>();
  for (const [value, spellings] of entries) {
    for (const spelling of spellings.split('|')) {
      const [first, ...rest] = tokenize(spelling).map(({ text }) => text);
      const known = index.get(first ?? '') ?? [];
      const isNew = !known.some((other) => other.value === value && other.rest.join() === rest.join());
      if (first && isNew) index.set(first, [...known, { value, rest }]);
    }
  }
  return index;
}

/** Any of the `|`-separated spellings of each value. A hyphen may stand between two words of one. */
export function spelled<T>(entries: Entries<T>): Parser<T> {
  // Built on first use, to keep it out of the bot's start.
  let index: ReturnType<typeof byFirstWord<T>> | undefined;
  return ({ tokens }, at) => {
    index ??= byFirstWord(entries);
    const matches = index.get(tokens[at]?.text ?? '')?.flatMap(({ value, rest }) => {
      let end = at + 1;
      for (const word of rest) {
        if (tokens[end]?.text === '-') end++;
        if (tokens[end++]?.text !== word) return [];
      }
      return { value, end, doubt: 0 };
    });
    return matches ?? [];
  };
}
