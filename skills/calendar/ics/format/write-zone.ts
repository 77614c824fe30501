import { Temporal } from 'temporal-polyfill';
import { WEEKDAYS } from '../../recurrence/rule.js';
import { offsetAt } from '../../recurrence/wall-clock.js';

/** A component in jCal, the JSON form of iCalendar that ical.js writes from. */
export type JCal = [name: string, properties: JCalProperty[], children: JCal[]];
export type JCalProperty = [name: string, parameters: Record<string, string>, type: string, value: unknown];

/** Clock changes are looked up this far ahead; those that then still recur are written without an end. */
const YEARS_AHEAD = 12;

/** A clock change that falls on the same weekday of the same month, year after year. */
interface Run {
  before: number;
  after: number;
  first: Temporal.PlainDateTime;
  lastYear: number;
  lastInstant: number;
  byday: string;
}

export function jCalTime(wall: number): string {
  return new Date(wall).toISOString().slice(0, 19);
}

function jCalOffset(offset: number): string {
  const size = jCalTime(Math.abs(offset)).slice(11).replace(/:00$/, '');
  return `${offset < 0 ? '-' : '+'}${size}`;
}

function observance(before: number, after: number, onset: string, more: JCalProperty[] = []): JCal {
  const properties: JCalProperty[] = [
    ['dtstart', {}, 'date-time', onset],
    ['tzoffsetfrom', {}, 'utc-offset', jCalOffset(before)],
    ['tzoffsetto', {}, 'utc-offset', jCalOffset(after)],
  ];
  return [after > before ? 'daylight' : 'standard', [...properties, ...more], []];
}

function runsOf(from: Temporal.ZonedDateTime, lastYear: number): Run[] {
  const runs: Run[] = [];
  const latest = new Map<string, Run>();
  for (let at = from.getTimeZoneTransition('next'); at && at.year <= lastYear; at = at.getTimeZoneTransition('next')) {
    const lastInstant = at.epochMilliseconds;
    const before = offsetAt(lastInstant - 1, at.timeZoneId);
    const after = offsetAt(lastInstant, at.timeZoneId);
    const first = Temporal.PlainDateTime.from(jCalTime(lastInstant + before));
    const week = first.day > first.daysInMonth - 7 ? -1 : Math.ceil(first.day / 7);
    const byday = `${week}${WEEKDAYS[first.dayOfWeek - 1]}`;
    const pattern = [before, after, first.month, byday, first.toPlainTime()].join();
    const run = latest.get(pattern);
    if (run?.lastYear === first.year - 1) {
      Object.assign(run, { lastYear: first.year, lastInstant });
    } else {
      const begun = { before, after, first, lastYear: first.year, lastInstant, byday };
      latest.set(pattern, begun);
      runs.push(begun);
    }
  }
  return runs;
}

/** A VTIMEZONE that holds from the year before `from`, and for good after `to` while the zone's rules stand. */
export function writeZone(zone: string, from: number, to: number): JCal {
  const yearOf = (instant: number) => new Date(instant).getUTCFullYear();
  const outset = Temporal.ZonedDateTime.from({ timeZone: zone, year: yearOf(from) - 1, month: 1, day: 1 });
  const lastYear = yearOf(to) + YEARS_AHEAD;
  const offset = offsetAt(outset.epochMilliseconds, zone);
  const changes = runsOf(outset, lastYear).map(({ before, after, first, byday, ...last }) => {
    const until = last.lastYear < lastYear ? { until: `${jCalTime(last.lastInstant)}Z` } : {};
    const rule: JCalProperty = ['rrule', {}, 'recur', { freq: 'YEARLY', ...until, bymonth: first.month, byday }];
    const isOnce = last.lastYear === first.year && last.lastYear < lastYear;
    return observance(before, after, first.toString(), isOnce ? [] : [rule]);
  });
  const opening = observance(offset, offset, outset.toPlainDateTime().toString());
  return ['vtimezone', [['tzid', {}, 'text', zone]], [opening, ...changes]];
}
