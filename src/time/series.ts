import type { Temporal } from 'temporal-polyfill';
import { nthWeekday } from './days.js';

export type Frequency = 'days' | 'weeks' | 'months' | 'years';

export interface Repeat {
  every: number;
  unit: Frequency;
  /** Monday is 1. */
  weekdays?: number[];
  /** Of the month's weekdays if one is given, else of its days. Negative from the end. */
  nth?: number;
}

export interface Series extends Repeat {
  count?: number;
  lastDay?: Temporal.PlainDate;
}

const FREQUENCIES: Record<Frequency, string> = { days: 'DAILY', weeks: 'WEEKLY', months: 'MONTHLY', years: 'YEARLY' };
const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];

/** The first date on or after `from` that the series can fall on. */
export function firstOccurrence({ weekdays, nth }: Repeat, from: Temporal.PlainDate): Temporal.PlainDate {
  const fits = (date: Temporal.PlainDate) => {
    if (weekdays && !weekdays.includes(date.dayOfWeek)) return false;
    if (nth === undefined) return true;
    if (weekdays) return nthWeekday(date.with({ day: 1 }), nth, date.dayOfWeek).equals(date);
    return date.day === (nth > 0 ? nth : date.daysInMonth + 1 + nth);
  };
  let date = from;
  while (!fits(date)) date = date.add({ days: 1 });
  return date;
}

/** RFC 5545 wants a date as the end of an all-day series, and a UTC time for any other. */
function untilOf(lastDay: Temporal.PlainDate, zone: string, allDay: boolean): string {
  const end = allDay ? lastDay : lastDay.add({ days: 1 }).toZonedDateTime(zone).subtract({ seconds: 1 }).toInstant();
  return end.toString().replace(/[-:]/g, '');
}

export function ruleOf({ every, unit, weekdays, nth, count, lastDay }: Series, zone: string, allDay: boolean): string {
  const codes = weekdays?.map((day) => `${nth ?? ''}${WEEKDAYS[day - 1]?.slice(0, 2).toUpperCase()}`);
  return [
    `FREQ=${FREQUENCIES[unit]}`,
    every > 1 && `INTERVAL=${every}`,
    codes ? `BYDAY=${codes.join(',')}` : nth && `BYMONTHDAY=${nth}`,
    count && `COUNT=${count}`,
    lastDay && `UNTIL=${untilOf(lastDay, zone, allDay)}`,
  ]
    .filter(Boolean)
    .join(';');
}

/** Words that read back as this series. */
export function phraseOf({ every, unit, weekdays, nth, count, lastDay }: Series): string {
  const position = nth && (nth > 0 ? `${nth}.` : `${-nth}. last`);
  const days = weekdays?.map((day) => WEEKDAYS[day - 1]).join(' ') ?? (nth && 'day');
  return [
    `every ${every} ${unit}`,
    days && 'on',
    position,
    days,
    count && `${count} times`,
    lastDay && `until ${lastDay}`,
  ]
    .filter(Boolean)
    .join(' ');
}
