import { Temporal } from 'temporal-polyfill';
import type { Words } from '../language.js';
import { problems } from './problems.js';

type PlainDate = Temporal.PlainDate;

export interface Outlook {
  today: PlainDate;
  /** A day that comes round again ("friday", "17 may") is the first on or after this. */
  earliest: PlainDate;
  /** Whether the phrase gives a time of day. */
  timed: boolean;
}

/** A day as it was said, yet to be placed in the calendar. */
export interface Day {
  find(outlook: Outlook): PlainDate;
  /** What it means together with a weekday, if it can take one. */
  onWeekday?(weekday: number): Day;
  /** For a week, weekend, month or year, of which `find` gives the first day. */
  lasts?: { days: number } | { months: number };
  /** Too loose to be an event of its own: "next week", "in march". */
  vague?: boolean;
  isHoliday?: boolean;
}

/** Thrown by a day that cannot be placed. */
export class Unclear extends Error {
  constructor(
    readonly problem: Words,
    readonly alternatives: PlainDate[] = [],
  ) {
    super(problem.en);
  }
}

export const isBefore = (one: PlainDate, other: PlainDate): boolean => Temporal.PlainDate.compare(one, other) < 0;

export const dayAfter = (day: Day, first: PlainDate): PlainDate => first.add(day.lasts ?? { days: 1 });

export function onOrAfter(date: PlainDate, weekday: number): PlainDate {
  return date.add({ days: (weekday - date.dayOfWeek + 7) % 7 });
}

export function inWeekOf(date: PlainDate, weekday: number): PlainDate {
  return date.add({ days: weekday - date.dayOfWeek });
}

/** The nth such weekday of the month that `first` opens; from the end if negative. It may fall outside. */
export function nthWeekday(first: PlainDate, nth: number, weekday: number): PlainDate {
  if (nth > 0) return onOrAfter(first, weekday).add({ weeks: nth - 1 });
  return onOrAfter(first.add({ months: 1 }), weekday).add({ weeks: nth });
}

export function dateOf(year: number, month: number, day: number): PlainDate {
  const first = new Temporal.PlainDate(year, month, 1);
  if (day >= 1 && day <= first.daysInMonth) return first.with({ day });
  throw new Unclear(problems.noSuchDate(first), day === 0 ? [] : [first.with({ day }), first.add({ months: 1 })]);
}

/** A day that a weekday beside it must agree with. */
export function definite(find: Day['find']): Day {
  const onWeekday = (weekday: number): Day => ({
    find(outlook) {
      const date = find(outlook);
      if (date.dayOfWeek === weekday) return date;
      throw new Unclear(problems.wrongWeekday(date), [date, onOrAfter(date.subtract({ days: 3 }), weekday)]);
    },
  });
  return { find, onWeekday };
}

/** A day that stands for its week when a weekday is beside it: "friday in two weeks". */
export function inItsWeek(day: Day): Day {
  return { ...day, onWeekday: (weekday) => ({ find: (outlook) => inWeekOf(day.find(outlook), weekday) }) };
}

export const fromToday = (days: number): Day => ({ find: ({ today }) => today.add({ days }) });

export function derived(day: Day, derive: (date: PlainDate) => PlainDate): Day {
  return definite((outlook) => derive(day.find(outlook)));
}

/** Said on a Friday, "friday" is a week away, but "friday at 7pm" is tonight. */
export function comingWeekday(weekday: number): Day {
  return {
    find({ today, earliest, timed }) {
      const date = onOrAfter(earliest, weekday);
      return !timed && date.equals(today) ? date.add({ weeks: 1 }) : date;
    },
  };
}

/** Up to so many days ahead, a day of this week would have been called "this friday". */
const NEAR_DAYS = 4;

/** "Next friday" is in next week. Where that is tomorrow, or this week's is still far off, people differ. */
export function nextWeekday(weekday: number): Day {
  return {
    find({ today }) {
      const first = onOrAfter(today.add({ days: 1 }), weekday);
      const { days } = today.until(first);
      const inNextWeek = inWeekOf(today.add({ weeks: 1 }), weekday);
      if (first.equals(inNextWeek) ? days > 1 : days <= NEAR_DAYS) return inNextWeek;
      throw new Unclear(problems.whichDay, [first, first.add({ weeks: 1 })]);
    },
  };
}

/** "The 15th", or "friday the 13th": the first month that has one. */
export function dayOfMonth(day: number, weekday?: number): Day {
  return {
    find({ earliest }) {
      if (day < 1 || day > 31) throw new Unclear(problems.noSuchDay(day));
      for (let months = 0; ; months++) {
        const date = earliest.add({ months }).with({ day });
        const fits = date.day === day && (weekday === undefined || date.dayOfWeek === weekday);
        if (fits && !isBefore(date, earliest)) return date;
      }
    },
    onWeekday: (said) => dayOfMonth(day, said),
  };
}

/** A year as a number, or as so many from this one. */
export type Year = number | { ahead: number };

/** Something that comes once a year: in the given year, or else the first that is not over. */
export function annual(inYear: (year: number) => PlainDate, year?: Year, lasts?: Day['lasts']): Day {
  const find: Day['find'] = ({ today, earliest }) => {
    if (year !== undefined) return inYear(typeof year === 'number' ? year : today.year + year.ahead);
    const date = inYear(earliest.year);
    return isBefore(earliest, date.add(lasts ?? { days: 1 })) ? date : inYear(earliest.year + 1);
  };
  return { ...definite(find), lasts };
}

export function namedMonth(month: number, year?: Year): Day {
  const { find, lasts } = annual((number) => dateOf(number, month, 1), year, { months: 1 });
  return { find, lasts, vague: true };
}

export function weekNumber(week: number, year?: Year): Day {
  const monday = (number: number) => inWeekOf(dateOf(number, 1, 4), 1).add({ weeks: week - 1 });
  const { find, lasts } = annual(monday, year, { days: 7 });
  return inItsWeek({
    lasts,
    find(outlook) {
      const date = find(outlook);
      if (date.weekOfYear !== week) throw new Unclear(problems.noSuchWeek(week));
      return date;
    },
  });
}

/** A day picked from a period, or from the next such period if it has been. */
export function pickedFrom(period: Day, pick: (first: PlainDate, last: PlainDate) => PlainDate): Day {
  const pickIn = (first: PlainDate) => {
    const last = dayAfter(period, first).subtract({ days: 1 });
    const date = pick(first, last);
    if (isBefore(date, first) || isBefore(last, date)) throw new Unclear(problems.notInPeriod);
    return date;
  };
  return definite((outlook) => {
    const first = period.find(outlook);
    const date = pickIn(first);
    if (!isBefore(date, outlook.earliest)) return date;
    return pickIn(period.find({ ...outlook, earliest: dayAfter(period, first) }));
  });
}

export const dayIn = (month: Day, day: number): Day =>
  pickedFrom(month, (first) => dateOf(first.year, first.month, day));

export const calendarDate = (day: number, month: number, year?: Year): Day => dayIn(namedMonth(month, year), day);

export function addWorkdays(date: PlainDate, count: number): PlainDate {
  // From a weekend, counting starts as it would on the Friday before.
  const position = Math.min(date.dayOfWeek, 5) - 1 + count;
  return inWeekOf(date, 1).add({ weeks: Math.floor(position / 5), days: position % 5 });
}
