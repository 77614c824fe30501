import { date } from './grammar/dates.js';
import { ordinal } from './grammar/numbers.js';
import type { Input } from './grammar/parser.js';
import { phrasesAt } from './grammar/phrase.js';
import type { Spec } from './grammar/spec.js';
import { isCue } from './lexicon/index.js';

/** A run of tokens that reads as a time. */
export interface Span {
  from: number;
  /** Exclusive. */
  to: number;
  spec: Spec;
}

/** Whether a space, comma or closing mark parts token `index` from the one before. */
export function startsWord({ tokens, source }: Input, index: number): boolean {
  const [before, token] = [tokens[index - 1], tokens[index]];
  if (!before || !token || before.to < token.from) return true;
  return /^[.!?:;]+(?:\s|$)/.test(source.slice(token.from, token.from + 4));
}

/** "Ada's 30th", but not "at Ada's 30th of may". */
export function isAnniversary(input: Input, index: number): boolean {
  const { from = 0 } = input.tokens[index] ?? {};
  const isOwned = /['’]s $/.test(input.source.slice(Math.max(0, from - 3), from));
  return isOwned && ordinal(input, index).length > 0 && date(input, index).length === 0;
}

/** A number that opens a span is often the title's: "Formula 1 tomorrow", "Round 9 friday", "Summit 2030 today". */
function opensWithTitleNumber({ tokens }: Input, { from, to, spec }: Span): boolean {
  const [number, next] = [tokens[from], tokens[from + 1]];
  const { clock, daypart } = spec.start;
  if (number?.kind !== 'digits') return false;
  if (to === from + 1) return number.text.length < 8;
  const isBareHour = clock?.dial !== 'am' && clock?.dial !== 'pm' && !daypart && !spec.end && next?.from !== number.to;
  if (!clock || !isBareHour || ![clock.hour, clock.hour * 100 + clock.minute].includes(Number(number.text)))
    return false;
  if (from > 0 && isCue('numbered', tokens[from - 1])) return true;
  return number.text.length > 2 ? clock.hour === 20 && clock.minute > 0 : clock.hour < 7 || clock.hour > 21;
}

/** The longest time phrase from each word that starts one. They may overlap, but none lies within another. */
export function findSpans(input: Input): Span[] {
  let reached = 0;
  return input.tokens.flatMap((_, from) => {
    if (!startsWord(input, from) || isAnniversary(input, from)) return [];
    const [best] = phrasesAt(input, from)
      .filter(({ end }) => startsWord(input, end))
      .sort((one, other) => other.end - one.end || one.doubt - other.doubt);
    if (!best || best.end <= reached) return [];
    const span = { from, to: best.end, spec: best.value };
    if (best.doubt >= 1 && opensWithTitleNumber(input, span)) return [];
    reached = span.to;
    return span;
  });
}
