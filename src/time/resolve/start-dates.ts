import type { Temporal } from 'temporal-polyfill';
import { type Day, dayAfter, isBefore, type Outlook, Unclear } from '../days.js';
import { problems } from '../problems.js';
import { firstOccurrence } from '../series.js';
import { type Draft, dayOf } from './draft.js';

type PlainDate = Temporal.PlainDate;

/** A date with no year that was this recently is more likely a slip than a plan for next year. */
const JUST_PASSED_DAYS = 7;
const WEEKEND_DAYS = 2;
export const MOST_OF_A_YEAR = 300;

/** The dates on which the start may fall, given its time of day in minutes. */
export function startDates(draft: Draft, time?: number): PlainDate[] {
  const { repeat, start } = draft.spec;
  const { today } = draft.outlook;
  const earliest = time !== undefined && draft.hasPassedToday(time) ? today.add({ days: 1 }) : today;
  const day = dayOf(start);
  if (!repeat) return day ? datesOf(draft, day, earliest) : [draft.setting.on ?? earliest];
  if (!day && repeat.unit === 'years') throw new Unclear(problems.needsDay);
  const dates = day ? datesOf(draft, day, earliest) : [earliest];
  return dates.map((date) => firstOccurrence(repeat, repeat.weekdays && date.equals(today) ? earliest : date));
}

/** Where the day would fall if it were sought from another date. Undefined if nowhere. */
export function foundFrom(day: Day, outlook: Outlook, earliest: PlainDate): PlainDate | undefined {
  try {
    return day.find({ ...outlook, earliest });
  } catch (error) {
    if (error instanceof Unclear) return undefined;
    throw error;
  }
}

function datesOf(draft: Draft, day: Day, earliest: PlainDate): PlainDate[] {
  if (day.vague) throw new Unclear(problems.needsDay);
  let date: PlainDate;
  try {
    date = day.find({ ...draft.outlook, earliest });
  } catch (error) {
    if (!(error instanceof Unclear) || error.alternatives.every((other) => isBefore(other, earliest))) throw error;
    return draft.ask(error.problem, error.alternatives);
  }
  if (!day.lasts || !draft.outlook.timed || draft.spec.end?.day) return withLikelyYear(draft, day, date, earliest);
  if (date.until(dayAfter(day, date)).days > WEEKEND_DAYS) throw new Unclear(problems.needsDay);
  return draft.ask(problems.whichDay, [date, date.add({ days: 1 })]);
}

function withLikelyYear(draft: Draft, day: Day, date: PlainDate, earliest: PlainDate): PlainDate[] {
  const { spec, outlook, setting } = draft;
  const from = (other: PlainDate) => foundFrom(day, outlook, other) ?? date;
  if (spec.repeat?.unit === 'years') {
    const next = from(date.add({ days: 1 }));
    if (date.until(next).days > MOST_OF_A_YEAR && next.day !== date.day) throw new Unclear(problems.movableYearly);
    return [date];
  }
  // In "28 april to 3 may 2030", the year is the start's too.
  const lastDay = spec.end?.day && foundFrom(spec.end.day, outlook, date);
  if (lastDay && date.until(lastDay).days > 366) return [from(lastDay.subtract({ years: 1 }))];

  if (day.isHoliday || earliest.until(date).days < MOST_OF_A_YEAR) return [date];
  const recent = from(earliest.subtract({ days: JUST_PASSED_DAYS }));
  return recent.equals(date) || setting.allowPast ? [recent] : draft.ask(problems.passed, [date]);
}
