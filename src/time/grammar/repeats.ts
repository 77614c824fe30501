import { type Day, dayAfter } from '../days.js';
import type { Unit } from '../lexicon/vocabulary.js';
import type { Repeat } from '../series.js';
import { date, theUnit } from './dates.js';
import { dayOrWeekday, holiday, position } from './days.js';
import { cardinal, ordinal, within } from './numbers.js';
import { any, doubted, maybe, pattern, rule, several } from './parser.js';
import { period } from './periods.js';
import type { Part } from './spec.js';
import { daypart, literal, named, term, unit, weekday, weekdayOrDefinite, weekdayPlural } from './words.js';

const WORKDAYS = [1, 2, 3, 4, 5];
const WEEKEND = [6, 7];

function repeatOf(every: number, name: Unit | 'fortnights'): Repeat | undefined {
  if (name === 'fortnights') return { every: every * 2, unit: 'weeks' };
  return name === 'seconds' || name === 'minutes' || name === 'hours' ? undefined : { every, unit: name };
}

/** "every", "every other", "every 3", "hver tredje". */
const every = any(
  rule([term('every')], () => 1),
  rule([term('everyOther')], () => 2),
  rule([term('every'), any(within(cardinal, 1, 999), within(ordinal, 2, 99))], ([, count]) => count),
);

const interval = any<Repeat>(
  rule([every, unit], ([count, name]) => repeatOf(count, name)),
  rule([every, term('fortnight')], ([count]) => repeatOf(count, 'fortnights')),
  rule([maybe(literal('repeat|repeats|repeating|gjentas')), named(({ frequencies }) => frequencies)], ([, name]) =>
    repeatOf(1, name),
  ),
);

const comma = maybe(term('and'), literal('/'));
const sorted = (days: number[]) => [...new Set(days)].sort();
const weekdays = any(
  rule([several(any(weekday, weekdayPlural), comma, 7)], ([days]) => sorted(days)),
  rule([weekday, term('until'), weekday], ([first, , last]) =>
    sorted(Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, index) => ((first + index - 1) % 7) + 1)),
  ),
  rule([term('workday')], () => WORKDAYS),
  rule([term('weekend')], () => WEEKEND),
);
const pluralWeekdays = any(
  rule([several(weekdayPlural, comma, 7)], ([days]) => sorted(days)),
  rule([literal('weekdays|hverdager|ukedager')], () => WORKDAYS),
  rule([literal('weekends|helger|i helgene')], () => WEEKEND),
);

const on = maybe(term('on'), literal('om'));
const weeksApart = rule([interval], ([repeat]) => {
  if (repeat.unit === 'weeks') return repeat.every;
  return repeat.unit === 'days' && repeat.every === 1 ? 1 : undefined;
});
const weekly = (count: number, days: number[]): Repeat => ({ every: count, unit: 'weeks', weekdays: days });

const placeInMonth = any<Pick<Repeat, 'nth' | 'weekdays'>>(
  rule([within(position, -5, 5), weekdayOrDefinite], ([nth, day]) => ({ nth, weekdays: [day] })),
  rule([within(position, -28, 31), theUnit('days')], ([nth]) => ({ nth })),
  rule([within(position, 1, 31)], ([nth]) => ({ nth })),
);
const monthsApart = rule([interval], ([repeat]) => (repeat.unit === 'months' ? repeat : undefined));
const ofTheMonth = literal(
  'of the month|in the month|of month|of every month|of each month|i måneden|i mnd|i hver måned',
);
const MONTHLY: Repeat = { every: 1, unit: 'months' };

const repeat = any<Repeat>(
  doubted(interval),
  rule([every, weekdays], ([count, days]) => weekly(count, days)),
  rule([on, pluralWeekdays], ([, days]) => weekly(1, days)),
  rule([weeksApart, on, maybe(term('every')), weekdays], ([count, , , days]) => weekly(count, days)),
  rule([on, weekdays, weeksApart], ([, days, count]) => weekly(count, days)),
  rule([monthsApart, on, placeInMonth], ([months, , place]) => ({ ...months, ...place })),
  rule([on, placeInMonth, maybe(term('of')), monthsApart], ([, place, , months]) => ({ ...months, ...place })),
  rule([term('every'), placeInMonth, ofTheMonth], ([, place]) => ({
    ...MONTHLY,
    ...place,
  })),
  // "Every third friday" may be monthly or every three weeks, so both readings stand.
  rule([term('every'), placeInMonth], ([, place]) =>
    place.nth === 2 && place.weekdays ? undefined : { ...MONTHLY, ...place },
  ),
);

const lastDay = any<Day>(
  rule([term('until'), dayOrWeekday], ([, day]) => day),
  rule([term('throughout'), period], ([, within]) => ({
    find: (outlook) => dayAfter(within, within.find(outlook)).subtract({ days: 1 }),
  })),
);

export const seriesPart = any<Part>(
  rule([repeat], ([value]) => ({ repeat: value })),
  rule([every, daypart], ([count, part]) => ({ repeat: { every: count, unit: 'days' }, daypart: part })),
  rule([term('every'), any(date, holiday)], ([, day]) => ({ repeat: { every: 1, unit: 'years' }, day })),
  rule([maybe(term('for')), within(cardinal, 1, 1000), term('times')], ([, count]) => ({ count })),
  rule([pattern(/[x×] ?([1-9]\d?)|([1-9]\d?) ?[x×]/)], ([[after, before]]) => ({ count: Number(after ?? before) })),
  rule([lastDay], ([day]) => ({ lastDay: day })),
);
