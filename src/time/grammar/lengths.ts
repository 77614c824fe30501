import type { Unit } from '../lexicon/vocabulary.js';
import { amount, properFraction } from './numbers.js';
import { any, maybe, pattern, rule, several } from './parser.js';
import { hyphen, numbered, term, unit } from './words.js';

/** Months and days follow the calendar; seconds follow a stopwatch. */
export interface Length {
  months: number;
  days: number;
  seconds: number;
}

const SECONDS_A_DAY = 86_400;
const SIZES: Record<Unit, Partial<Length>> = {
  seconds: { seconds: 1 },
  minutes: { seconds: 60 },
  hours: { seconds: 3600 },
  days: { days: 1 },
  weeks: { days: 7 },
  months: { months: 1 },
  years: { months: 12 },
};

export function lengthOf(count: number, name: Unit): Length {
  const size = SIZES[name];
  const months = count * (size.months ?? 0);
  const days = count * (size.days ?? 0) + (months % 1) * 30;
  // "In a week and a half" names a day, and no hour of it.
  const seconds = count * (size.seconds ?? 0) + (name === 'days' ? (days % 1) * SECONDS_A_DAY : 0);
  return { months: Math.trunc(months), days: Math.trunc(days), seconds: Math.round(seconds) };
}

export function negated({ months, days, seconds }: Length): Length {
  return { months: -months, days: -days, seconds: -seconds };
}

/** Away from any date, a month counts as 30 days and a year as 365. */
export function millisecondsOf({ months, days, seconds }: Length): number {
  return ((Math.trunc(months / 12) * 365 + (months % 12) * 30 + days) * SECONDS_A_DAY + seconds) * 1000;
}

const piece = any(
  rule([amount, maybe(hyphen, term('more')), unit], ([count, , name]) => lengthOf(count, name)),
  rule([amount, unit, term('and'), properFraction], ([count, name, , part]) => lengthOf(count + part, name)),
  rule([maybe(amount), numbered(({ shortWhiles }) => shortWhiles)], ([count = 1, minutes]) =>
    lengthOf(count * minutes, 'minutes'),
  ),
  rule([amount, term('fortnight')], ([count]) => lengthOf(count * 2, 'weeks')),
  rule([pattern(/(\d\d?)[ht]([0-5]\d)/)], ([[hours, minutes]]) =>
    lengthOf(Number(hours) * 60 + Number(minutes), 'minutes'),
  ),
);

/** "2 hours", "en halvtime", "1h30m", "a week and two days". */
export const length = any(
  rule([maybe(term('about')), several(piece, maybe(term('and')), 4)], ([, pieces]) =>
    pieces.reduce((sum, { months, days, seconds }) => ({
      months: sum.months + months,
      days: sum.days + days,
      seconds: sum.seconds + seconds,
    })),
  ),
);

export const calendarLength = rule([length], ([value]) => (value.seconds === 0 ? value : undefined));

/** "in 2 hours", "three weeks from now", "for to dager siden". */
export const fromNow = any(
  rule([term('in'), length, maybe(term('fromNow', 'more'))], ([, value]) => value),
  rule([length, term('fromNow')], ([value]) => value),
  rule([term('in'), pattern(/(\d\d?)['’]/)], ([, [minutes]]) => lengthOf(Number(minutes), 'minutes')),
  rule([maybe(term('for')), length, term('ago')], ([, value]) => negated(value)),
  rule([term('in'), pattern(/(5|[1-5][05])$/)], ([, [minutes]]) => lengthOf(Number(minutes), 'minutes')),
);
