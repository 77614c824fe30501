import { DAY } from 'portner';
import type { Schedule } from '../../recurrence/index.js';
import {
  expand,
  isFrequency,
  joinParts,
  parseRule,
  periodOf,
  type Rule,
  ruleParts,
  take,
} from '../../recurrence/rule.js';
import { fromStamp } from '../../recurrence/wall-clock.js';
import { Unreadable } from './event.js';

/** The most that a rule may count to, and the most that one denser than hourly may give in all. */
export const MAX_OCCURRENCES = 10_000;
const MAX_RULE_LENGTH = 1000;
const MAX_DAILY = 24;

const listOf = (item: string) => new RegExp(`^${item}(,${item})*$`);
const NUMBERS = listOf('[+-]?\\d{1,3}');
const WEEKDAY = '(MO|TU|WE|TH|FR|SA|SU)';

/** The parts that are kept, in the order that they are written, with the values that each takes. */
const PARTS = {
  RSCALE: /^[A-Z-]+$/,
  FREQ: /^[A-Z]+$/,
  INTERVAL: /^\d{1,6}$/,
  COUNT: /^\d+$/,
  UNTIL: /^\d{8}(T\d{4,6}Z?)?$/,
  BYMONTH: listOf('(0?[1-9]|1[0-3])L?'),
  BYWEEKNO: NUMBERS,
  BYYEARDAY: NUMBERS,
  BYMONTHDAY: NUMBERS,
  BYDAY: listOf(`([+-]?\\d\\d?)?${WEEKDAY}`),
  BYHOUR: NUMBERS,
  BYMINUTE: NUMBERS,
  BYSECOND: NUMBERS,
  BYSETPOS: NUMBERS,
  WKST: listOf(WEEKDAY),
  SKIP: /^[A-Z]+$/,
};
const TIME_PARTS = ['BYHOUR', 'BYMINUTE', 'BYSECOND'];

function tidy(written: string, allDay: boolean): Map<string, string> {
  const parts = ruleParts(written.toUpperCase().replace(/[\s\\]/g, ''));
  // Some producers write "no end" and "every time" as a zero or a negative number.
  for (const name of ['COUNT', 'INTERVAL']) if (Number(parts.get(name)) <= 0) parts.delete(name);
  if (allDay) for (const name of TIME_PARTS) parts.delete(name);
  const until = parts.get('UNTIL')?.replace(/[-:]/g, '');
  if (until && fromStamp(until) === undefined) throw new Unreadable('badRule');
  if (until) parts.set('UNTIL', allDay || !until.includes('T') ? until.slice(0, 8) : until);

  // Passing over a misspelt UNTIL would make a series endless.
  if ([...parts.keys()].some((name) => !(name in PARTS || name.startsWith('X-')))) throw new Unreadable('badRule');
  const kept = new Map<string, string>();
  for (const [name, form] of Object.entries(PARTS)) {
    const value = parts.get(name);
    if (value && !form.test(value)) throw new Unreadable('badRule');
    if (value) kept.set(name, value);
  }
  return kept;
}

function isBounded(rule: Rule, start: number): boolean {
  const times = TIME_PARTS.reduce((n, name) => n * (rule.parts.get(name)?.split(',').length ?? 1), 1);
  const hours = rule.frequency === 'HOURLY' ? (rule.parts.get('BYHOUR')?.split(',').length ?? 0) : 0;
  const daily = hours ? times : times * Math.max(1, DAY / periodOf(rule));
  if (rule.count !== undefined) return rule.count <= MAX_OCCURRENCES;
  return daily <= MAX_DAILY || (daily * ((rule.until ?? Infinity) - start)) / DAY <= MAX_OCCURRENCES;
}

/** The first `limit` starts of a rule. The library is the judge of what the patterns above let through. */
export async function startsOf(rrule: string, { start, zone }: Schedule, limit: number): Promise<number[]> {
  try {
    return take(await expand(parseRule(rrule, zone), start, zone), start, Infinity, limit);
  } catch {
    throw new Unreadable('badRule');
  }
}

/** A rule from a file in a form that is safe to store and expand; undefined if it gives nothing beyond the start. */
export async function readRule(written: string, schedule: Schedule): Promise<string | undefined> {
  if (!written.trim()) return undefined;
  if (written.length > MAX_RULE_LENGTH) throw new Unreadable('badRule');
  const parts = tidy(written, schedule.allDay);
  if (!isFrequency(parts.get('FREQ'))) throw new Unreadable('badRule');
  const rule = parseRule(joinParts(parts), schedule.zone);
  if (!isBounded(rule, schedule.start)) throw new Unreadable('unbounded');
  if (schedule.allDay && periodOf(rule) % DAY) throw new Unreadable('badRule');

  const starts = await startsOf(joinParts(parts), schedule, rule.count ?? 2);
  // The format allows one end only, so the one that comes first is kept.
  if (rule.count !== undefined && rule.until !== undefined)
    parts.delete(starts.length < rule.count ? 'COUNT' : 'UNTIL');
  return starts.some((start) => start !== schedule.start) ? joinParts(parts) : undefined;
}
