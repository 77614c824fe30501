import { annual, type Day, dateOf, inItsWeek, inWeekOf, namedMonth, weekNumber, type Year } from '../days.js';
import { inYear, relativeYear, theUnit, thisOrNext } from './dates.js';
import { cardinal, within, year } from './numbers.js';
import { any, maybe, type Parser, rule } from './parser.js';
import { literal, month, term } from './words.js';

/** "next week", "the week after next", "the month". */
function counted(name: Parser<unknown>): Parser<number> {
  return any(
    rule([maybe(term('the')), thisOrNext, name], ([, count]) => count),
    rule([maybe(term('the')), name, term('afterNext')], () => 2),
  );
}

function weekAhead(weeks: number, firstDay: number): Day {
  return inItsWeek({ find: ({ today }) => inWeekOf(today.add({ weeks }), firstDay), lasts: { days: 8 - firstDay } });
}

function monthAhead(months: number): Day {
  return { find: ({ today }) => today.with({ day: 1 }).add({ months }), lasts: { months: 1 }, vague: true };
}

function wholeYear(said?: Year): Day {
  const { find, lasts } = annual((number) => dateOf(number, 1, 1), said, { months: 12 });
  return { find, lasts, vague: true };
}

const SATURDAY = 6;

export const week = any<Day>(
  rule([counted(theUnit('weeks'))], ([weeks]) => ({ ...weekAhead(weeks, 1), vague: true })),
  rule([term('weekNumber'), within(cardinal, 1, 99), maybe(inYear)], ([, number, said]) => weekNumber(number, said)),
  rule([counted(term('weekend'))], ([weeks]) => weekAhead(weeks, SATURDAY)),
  rule([literal('the|over the|at the|i|til'), term('weekend')], () => weekAhead(0, SATURDAY)),
);

export const wholeMonth = any<Day>(
  rule([maybe(term('this')), month, maybe(inYear)], ([, value, said]) => namedMonth(value, said)),
  rule([term('next'), month], ([, value]) => {
    const named = namedMonth(value);
    return { ...named, find: (outlook) => named.find({ ...outlook, earliest: monthAhead(1).find(outlook) }) };
  }),
  rule([counted(theUnit('months'))], ([months]) => monthAhead(months)),
  rule([literal('the month|month|måneden')], () => ({
    ...monthAhead(0),
    find: ({ earliest }) => earliest.with({ day: 1 }),
  })),
);

export const period = any<Day>(
  week,
  wholeMonth,
  rule([any<Year>(year, relativeYear)], ([said]) => wholeYear(said)),
  rule([literal('the year|year|året')], () => wholeYear()),
);
