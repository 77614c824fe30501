import {
  addWorkdays,
  annual,
  comingWeekday,
  type Day,
  dayIn,
  definite,
  derived,
  fromToday,
  inItsWeek,
  inWeekOf,
  nextWeekday,
  onOrAfter,
  pickedFrom,
  Unclear,
} from '../days.js';
import { HOLIDAYS } from '../lexicon/holidays.js';
import { problems } from '../problems.js';
import { date, dayAlone, dayNumber, inYear, theUnit } from './dates.js';
import { calendarLength, fromNow, type Length, lengthOf, negated } from './lengths.js';
import { cardinal, ordinal, within } from './numbers.js';
import { any, doubted, maybe, notAhead, rule, spelled } from './parser.js';
import { period, week, wholeMonth } from './periods.js';
import { literal, numbered, term, weekday, weekdayOrDefinite, weekdayPlural } from './words.js';

const the = maybe(term('the'));
const today = fromToday(0);

const holidayName = spelled(HOLIDAYS);
const holidayOf = (...said: Parameters<typeof annual>): Day => ({ ...annual(...said), isHoliday: true });

export const holiday = any(
  rule([maybe(term('this', 'next')), holidayName, maybe(inYear)], ([, find, said]) => holidayOf(find, said)),
  rule([inYear, holidayName], ([said, find]) => holidayOf(find, said)),
);

const nearDay = rule([the, numbered(({ nearDays }) => nearDays)], ([, days]) => fromToday(days));

/** The nth such weekday after the day, or before it if negative. */
function weekdayFrom(day: Day, nth: number, said: number): Day {
  return derived(day, (from) =>
    nth > 0
      ? onOrAfter(from.add({ days: 1 }), said).add({ weeks: nth - 1 })
      : onOrAfter(from, said).add({ weeks: nth }),
  );
}

const qualifiedWeekday = any<Day>(
  rule([the, term('this'), weekdayOrDefinite], ([, , said]) => ({ find: ({ earliest }) => onOrAfter(earliest, said) })),
  rule([the, term('next'), weekday], ([, , said]) => nextWeekday(said)),
  rule([term('previous'), weekday], ([, said]) => weekdayFrom(today, -1, said)),
  rule([the, weekday, term('afterNext')], ([, said]) => weekdayFrom(today, 2, said)),
  rule([term('next'), weekday, literal('igjen')], ([, said]) => weekdayFrom(today, 2, said)),
  rule([within(cardinal, 1, 52), any(weekdayPlural, weekday), term('fromNow')], ([nth, said]) =>
    weekdayFrom(today, nth, said),
  ),
  rule([term('in'), within(cardinal, 1, 52), weekdayPlural], ([, nth, said]) => weekdayFrom(today, nth, said)),
);

/** "third", "last", "second to last", "nest siste": negative from the end. */
export const position = any(
  rule([the, ordinal], ([, nth]) => nth || undefined),
  rule([the, term('last')], () => -1),
  rule([the, ordinal, maybe(literal('to|from|-|- to -')), term('last')], ([, nth]) => -nth || undefined),
  rule([the, literal('nest siste|penultimate|next to last')], () => -2),
);

const ofPeriod = rule([maybe(term('of', 'on')), period], ([, value]) => value);

const picked = any(
  rule([position, weekdayOrDefinite, ofPeriod], ([nth, said, within]) =>
    pickedFrom(within, (first, last) =>
      nth > 0
        ? onOrAfter(first, said).add({ weeks: nth - 1 })
        : onOrAfter(last.add({ days: 1 }), said).add({ weeks: nth }),
    ),
  ),
  rule([position, theUnit('days'), ofPeriod], ([nth, , within]) =>
    pickedFrom(within, (first, last) => (nth > 0 ? first.add({ days: nth - 1 }) : last.add({ days: nth + 1 }))),
  ),
  rule([term('the'), term('last'), term('of'), wholeMonth], ([, , , within]) => pickedFrom(within, (_, last) => last)),
  rule([position, term('weekend'), term('of'), wholeMonth], ([nth, , , within]) => ({
    ...pickedFrom(within, (first, last) =>
      nth > 0 ? onOrAfter(first, 6).add({ weeks: nth - 1 }) : onOrAfter(last, 6).add({ weeks: nth }),
    ),
    lasts: { days: 2 },
  })),
  doubted(rule([dayNumber, maybe(term('of')), wholeMonth], ([day, , within]) => dayIn(within, day))),
  doubted(rule([wholeMonth, maybe(term('on')), dayNumber], ([within, , day]) => dayIn(within, day))),
  rule([maybe(literal('at|i|på')), the, term('end'), ofPeriod], ([, , , within]) =>
    pickedFrom(within, (_, last) => last),
  ),
  rule([maybe(literal('at|i|på')), the, term('start'), ofPeriod], ([, , , within]) =>
    pickedFrom(within, (first) => first),
  ),
);

/** "tomorrow, 23 march": two ways to say one day. */
function agreeing(one: Day, other: Day): Day {
  return definite((outlook) => {
    const [first, second] = [one.find(outlook), other.find({ ...outlook, timed: true })];
    if (first.equals(second)) return first;
    throw new Unclear(problems.whichDay, [first, second]);
  });
}

const anyWeekday = rule([weekday], ([said]) => comingWeekday(said));

const plainDay = any(
  nearDay,
  date,
  dayAlone,
  rule([the, holiday], ([, day]) => day),
  qualifiedWeekday,
  picked,
  doubted(
    rule([nearDay, any(anyWeekday, date, dayAlone)], ([one, other]) => agreeing(one, other)),
    2,
  ),
);

const shifted = (day: Day, { months, days }: Length): Day => derived(day, (from) => from.add({ months }).add({ days }));

const direction = any(
  rule([term('after')], () => 1),
  rule([term('before')], () => -1),
);

const gap = any(
  calendarLength,
  rule([term('the'), theUnit('days')], () => lengthOf(1, 'days')),
  rule([literal('day|dagen')], () => lengthOf(1, 'days')),
);

const base = any(plainDay, anyWeekday);
const weekly = any(nearDay, anyWeekday);

const relativeDay = any<Day>(
  rule([fromNow], ([by]) => (by.seconds === 0 ? inItsWeek(shifted(today, by)) : undefined)),
  rule([maybe(term('in')), gap, direction, base], ([, by, sign, day]) => shifted(day, sign > 0 ? by : negated(by))),
  rule([nearDay, term('in'), calendarLength], ([day, , by]) => shifted(day, by)),
  rule([weekly, literal('week'), notAhead(cardinal)], ([day]) => shifted(day, lengthOf(1, 'weeks'))),
  rule([literal('a week on|a week'), weekly], ([, day]) => shifted(day, lengthOf(1, 'weeks'))),
  rule([literal('a fortnight on|a fortnight'), weekly], ([, day]) => shifted(day, lengthOf(2, 'weeks'))),
  rule([the, maybe(within(ordinal, 1, 52)), weekdayOrDefinite, direction, base], ([, nth = 1, said, sign, day]) =>
    weekdayFrom(day, nth * sign, said),
  ),
  rule([the, term('weekend'), direction, base], ([, , sign, day]) => ({
    ...derived(day, (from) => (sign > 0 ? onOrAfter(from.add({ days: 1 }), 6) : inWeekOf(from, 6).add({ weeks: -1 }))),
    lasts: { days: 2 },
  })),
  rule([the, term('nearest'), weekday, term('until'), base], ([, , said, , day]) => nearest(said, day)),
  rule([the, weekdayOrDefinite, term('nearest'), maybe(term('until')), base], ([, said, , , day]) =>
    nearest(said, day),
  ),
  rule([term('in'), within(cardinal, 1, 999), term('workday')], ([, count]) => workdaysFrom(today, count)),
  rule([within(cardinal, 1, 999), term('workday'), term('after'), base], ([count, , , day]) =>
    workdaysFrom(day, count),
  ),
  rule([within(cardinal, 1, 999), term('workday'), term('fromNow')], ([count]) => workdaysFrom(today, count)),
  rule([the, term('next'), term('workday')], () => workdaysFrom(today, 1)),
);

function nearest(said: number, day: Day): Day {
  return derived(day, (from) => onOrAfter(from.subtract({ days: 3 }), said));
}

function workdaysFrom(day: Day, count: number): Day {
  return derived(day, (from) => addWorkdays(from, count));
}

/** Anything that names a day or a run of days, other than a weekday alone. */
export const day = any<Day>(
  plainDay,
  relativeDay,
  rule([maybe(term('of')), week], ([, value]) => value),
  // Read only to ask which day is meant.
  doubted(
    rule([term('of'), wholeMonth], ([, value]) => value),
    3,
  ),
  doubted(
    rule([term('this', 'next'), any(theUnit('months'), theUnit('years'))], () => ({ ...today, vague: true })),
    3,
  ),
);

export const dayOrWeekday = any(day, anyWeekday);
