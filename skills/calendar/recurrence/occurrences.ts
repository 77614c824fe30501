import { DAY } from 'portner';
import { expand, parseRule } from './rule.js';
import type { Occurrence, Period, Schedule } from './schedule.js';
import { fromWall, midnightOf, toWall } from './wall-clock.js';

/** An event without a length is in a window when its start is. */
function overlaps({ start, end }: Period, from: number, to: number): boolean {
  return start < to && (end > from || start >= from);
}

/** A timed occurrence is as long as the first; an all-day one covers as many dates, however long they are. */
function regularAt(originalStart: number, { start, end, allDay, zone }: Schedule): Occurrence {
  if (originalStart === start || !allDay) {
    return { originalStart, start: originalStart, end: originalStart + end - start, allDay };
  }
  const midnight = midnightOf(toWall(originalStart, zone));
  const days = Math.round((end - start) / DAY);
  return { originalStart, start: originalStart, end: fromWall(midnight + days * DAY, zone), allDay };
}

/** The occurrences that need no rule to be found: the first, the extra ones and the overridden ones. */
function listed(schedule: Schedule): Map<number, Occurrence> {
  const starts = [schedule.start, ...(schedule.extraDates ?? [])];
  const found = new Map(starts.map((start) => [start, regularAt(start, schedule)]));
  for (const [key, override] of Object.entries(schedule.overrides ?? {})) {
    found.set(Number(key), { ...override, originalStart: Number(key) });
  }
  return found;
}

/** The first `limit` occurrences that overlap [from, to), in order. `to` may be Infinity. */
export async function occurrences(schedule: Schedule, from: number, to: number, limit: number): Promise<Occurrence[]> {
  const skipped = new Set(schedule.skippedDates);
  const known = listed(schedule);
  const found = [...known.values()].filter((one) => !skipped.has(one.originalStart) && overlaps(one, from, to));

  if (schedule.rrule) {
    const startsBetween = await expand(parseRule(schedule.rrule, schedule.zone), schedule.start, schedule.zone);
    const longest = schedule.end - schedule.start + (schedule.allDay ? DAY : 0);
    const enough = found.length + limit;
    for (const start of startsBetween(from - longest, to)) {
      if (known.has(start) || skipped.has(start)) continue;
      const occurrence = regularAt(start, schedule);
      known.set(start, occurrence);
      if (overlaps(occurrence, from, to) && found.push(occurrence) >= enough) break;
    }
  }
  return found.sort((a, b) => a.start - b.start || a.originalStart - b.originalStart).slice(0, limit);
}

/** The occurrence that `originalStart` names, wherever it was moved; undefined if there is none or it is skipped. */
export async function occurrenceAt(schedule: Schedule, originalStart: number): Promise<Occurrence | undefined> {
  if (schedule.skippedDates?.includes(originalStart)) return undefined;
  const known = listed(schedule).get(originalStart);
  if (known || !schedule.rrule) return known;
  const startsBetween = await expand(parseRule(schedule.rrule, schedule.zone), schedule.start, schedule.zone);
  return startsBetween(originalStart, originalStart + 1).next().done ? undefined : regularAt(originalStart, schedule);
}

/** No occurrence ends after this, so an index on it skips finished events. Null for a series without an end. */
export async function lastEnd(schedule: Schedule): Promise<number | null> {
  const last = [...listed(schedule).values()].reduce((latest, { end }) => Math.max(latest, end), schedule.end);
  if (!schedule.rrule) return last;
  const rule = parseRule(schedule.rrule, schedule.zone);
  if (rule.count === undefined && rule.until === undefined) return null;
  const lastStart =
    rule.until ?? [...(await expand(rule, schedule.start, schedule.zone))(schedule.start, Infinity)].at(-1);
  return Math.max(last, regularAt(lastStart ?? schedule.start, schedule).end);
}
