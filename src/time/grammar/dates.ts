import { calendarDate, type Day, dayOfMonth, type Year } from '../days.js';
import type { Unit } from '../lexicon/vocabulary.js';
import { cardinal, ordinal, shortYear, within, year } from './numbers.js';
import { any, doubted, maybe, notAhead, type Parser, pattern, rule } from './parser.js';
import { literal, month, term, unit, weekday } from './words.js';

/** This, next or last, as so many ahead. */
export const thisOrNext = any(
  rule([term('this')], () => 0),
  rule([term('next')], () => 1),
  rule([term('previous')], () => -1),
);

export const theUnit = (name: Unit): Parser<true> => rule([unit], ([said]) => said === name || undefined);

export const relativeYear = any(
  rule([thisOrNext, theUnit('years')], ([count]) => ({ ahead: count })),
  rule([literal('i år')], () => ({ ahead: 0 })),
  rule([literal('til neste år')], () => ({ ahead: 1 })),
);

const separator = literal('-|/|.');

export const inYear = any<Year>(
  rule([maybe(term('of'), separator), any<Year>(year, relativeYear)], ([, value]) => value),
);
const yearOfDate = any<Year>(
  inYear,
  rule([pattern(/(?<=\S)[-/](\d\d)(?![:.]\d)/)], ([[short]]) => 2000 + Number(short)),
  shortYear,
);

/** Up to 99, so that "april 45" is refused as a date and not left in a title. */
export const dayNumber = any(rule([maybe(term('the')), any(ordinal, within(cardinal, 0, 99))], ([, day]) => day));
const ofMonth = rule([maybe(term('of'), separator, literal('day of')), month], ([, value]) => value);

const withMonthName = any(
  rule([dayNumber, ofMonth, maybe(yearOfDate)], ([day, value, said]) => calendarDate(day, value, said)),
  rule([month, maybe(separator), dayNumber, maybe<Year>(inYear, shortYear)], ([value, , day, said]) =>
    calendarDate(day, value, said),
  ),
  rule([month, separator, dayNumber, separator, shortYear], ([value, , day, , said]) => calendarDate(day, value, said)),
  rule([year, maybe(separator), month, maybe(separator), dayNumber], ([said, , value, , day]) =>
    calendarDate(day, value, said),
  ),
  rule([month, separator, year, separator, dayNumber], ([value, , said, , day]) => calendarDate(day, value, said)),
  rule([dayNumber, separator, year, separator, month], ([day, , said, , value]) => calendarDate(day, value, said)),
  rule([year, separator, dayNumber, separator, month], ([said, , day, , value]) => calendarDate(day, value, said)),
);

function numeric(day?: string, monthText?: string, yearText?: string): Day | undefined {
  if (Number(monthText) < 1 || Number(monthText) > 12 || Number(day) < 1 || Number(day) > 31) return undefined;
  const said = yearText === undefined ? undefined : Number(yearText) + (yearText.length === 2 ? 2000 : 0);
  return calendarDate(Number(day), Number(monthText), said);
}

const twoOrThreeNumbers = any(
  pattern(/(\d\d?)([-/.\\])(\d\d?)(?:\2(\d{4}|\d\d))?(?![:/.]\d)\.?/),
  pattern(/(\d\d?) ?([-/. ]) ?(\d\d?) ?\2 ?((?:19|20)\d\d)/),
  pattern(/(\d\d?)(\/)(\d\d?)-([2-9]\d)(?![:/.]\d)/),
  // After "17/5", 2015 is a year only until that year is over; then it is a quarter past eight.
  rule([pattern(/(\d\d?)([/.])(\d\d?)(?:\.? |-|, )(20\d\d)/)], ([fields], input) =>
    Number(fields[3]) >= input.year ? fields : undefined,
  ),
  pattern(/(\d\d?) ([-/]) (\d\d?)(?![:.]\d)/),
);

const inDigits = any(
  rule([maybe(term('the')), twoOrThreeNumbers], ([, [day, , value, said]]) => numeric(day, value, said)),
  // Norwegian puts the day first. English may put either, and then both readings stand and the person is asked.
  doubted(
    rule([twoOrThreeNumbers], ([[value, mark, day, said]]) =>
      mark === '.' && !said && Number(day) > 12 ? undefined : numeric(day, value, said),
    ),
    (_, { language }) => (language === 'nb' ? 2 : 0),
  ),
  rule([pattern(/(\d{4}) ?([-/. ]) ?(\d\d?) ?\2 ?(\d\d?)/)], ([[said, , value, day]]) => numeric(day, value, said)),
  rule([pattern(/(20\d\d)(\d\d)(\d\d)/)], ([[said, value, day]]) => numeric(day, value, said)),
);

export const date = any(
  rule([relativeYear, maybe(term('on')), dayNumber, ofMonth], ([said, , day, value]) => calendarDate(day, value, said)),
  rule([relativeYear, maybe(term('on')), month, dayNumber], ([said, , value, day]) => calendarDate(day, value, said)),
  withMonthName,
  inDigits,
);

/** "the 15th", "den 15". */
export const dayAlone = any(
  rule([maybe(term('the')), ordinal, notAhead(weekday)], ([, day]) => dayOfMonth(day)),
  // Up to the fifth, it could as well count the weekdays of some month.
  rule([maybe(term('the')), within(ordinal, 6, 31), weekday], ([, day, said]) => dayOfMonth(day, said)),
  doubted(rule([any(term('the'), literal('on')), within(cardinal, 1, 31)], ([, day]) => dayOfMonth(day))),
);

function daysOf(first: number, last: number, value: number, said?: Year): [Day, Day] | undefined {
  return first < last ? [calendarDate(first, value, said), calendarDate(last, value, said)] : undefined;
}

const through = term('until');

/** "1.–3. mai", "may 1-3". */
export const daysOfOneMonth = any(
  rule([dayNumber, through, dayNumber, ofMonth, maybe(inYear)], ([first, , last, value, said]) =>
    daysOf(first, last, value, said),
  ),
  rule([month, dayNumber, through, dayNumber, maybe(inYear)], ([value, first, , last, said]) =>
    daysOf(first, last, value, said),
  ),
);
