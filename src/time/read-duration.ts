import { length, millisecondsOf } from './grammar/lengths.js';
import { inputOf, maybe, rule } from './grammar/parser.js';
import { literal, term } from './grammar/words.js';

const LONGEST_DURATION = 100;

const duration = rule([maybe(term('for')), length, maybe(literal('.'))], ([, value]) => millisecondsOf(value));

/** "2 hours", "en halvtime" or "1h30m" in milliseconds. Undefined unless the whole text is a length above zero. */
export function readDuration(text: string): number | undefined {
  if (text.length > LONGEST_DURATION) return undefined;
  const input = inputOf(text, { now: 0, language: 'nb' });
  return duration(input, 0).find(({ end }) => end === input.tokens.length)?.value || undefined;
}
