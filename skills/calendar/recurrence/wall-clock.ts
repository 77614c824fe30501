import { DAY } from 'portner';
import { Temporal } from 'temporal-polyfill';

const WEEK = 7 * DAY;

function lookUpOffset(instant: number, zone: string): number {
  return Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone).offsetNanoseconds / 1e6;
}

const weeklyOffsets = new Map<string, number>();
const MOST_REMEMBERED = 5000;

function offsetOfWeek(week: number, zone: string): number {
  const key = `${week} ${zone}`;
  const known = weeklyOffsets.get(key);
  if (known !== undefined) return known;
  if (weeklyOffsets.size >= MOST_REMEMBERED) weeklyOffsets.clear();
  const offset = lookUpOffset(week * WEEK, zone);
  weeklyOffsets.set(key, offset);
  return offset;
}

/** A look-up is slow beside the rest of a listing, so one is made only in a week that begins and ends differently. */
export function offsetAt(instant: number, zone: string): number {
  if (zone === 'UTC') return 0;
  const week = Math.floor(instant / WEEK);
  const offset = offsetOfWeek(week, zone);
  return offset === offsetOfWeek(week + 1, zone) ? offset : lookUpOffset(instant, zone);
}

/** What a clock in `zone` shows at `instant`, written as if it were UTC, so that every day is 24 hours long. */
export function toWall(instant: number, zone: string): number {
  return instant + offsetAt(instant, zone);
}

/** As RFC 5545 has it, a repeated time is the first one, and a time that the clocks skip takes the offset before. */
export function fromWall(wall: number, zone: string): number {
  const before = offsetAt(wall - DAY, zone);
  const after = offsetAt(wall + DAY, zone);
  if (before === after || offsetAt(wall - before, zone) === before) return wall - before;
  return wall - (offsetAt(wall - after, zone) === after ? after : before);
}

export function midnightOf(wall: number): number {
  return Math.floor(wall / DAY) * DAY;
}

export function mondayOf(wall: number): number {
  return midnightOf(wall) - ((new Date(wall).getUTCDay() + 6) % 7) * DAY;
}

export function isoWeekOf(wall: number): number {
  const thursday = mondayOf(wall) + 3 * DAY;
  return Math.floor((thursday - Date.UTC(new Date(thursday).getUTCFullYear(), 0)) / (7 * DAY)) + 1;
}

/** The date in `zone` at `instant`, as `2027-03-22`. */
export function dateAt(instant: number, zone: string): string {
  return new Date(toWall(instant, zone)).toISOString().slice(0, 10);
}

/** The first instant of a date such as `2027-03-22` in `zone`. */
export function startOfDate(date: string, zone: string): number {
  return fromWall(Date.parse(date), zone);
}

/** `20270322T180000`: the form that iCalendar writes times in. */
export function toStamp(wall: number): string {
  return new Date(wall).toISOString().slice(0, 19).replace(/[-:]/g, '');
}

/** Reads `20270322` or `20270322T180000` as a wall time; undefined when there is no such time. */
export function fromStamp(stamp: string): number | undefined {
  const parts = /^(\d{4})(\d\d)(\d\d)(?:T(\d\d)(\d\d)(\d\d)?)?Z?$/.exec(stamp);
  if (!parts) return undefined;
  const [, year, month, day, hour = '00', minute = '00', second = '00'] = parts;
  const midnight = Date.parse(`${year}-${month}-${day}`);
  const wall = Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second === '60' ? '59' : second}Z`);
  return Number.isNaN(wall) || new Date(midnight).getUTCDate() !== Number(day) ? undefined : wall;
}
