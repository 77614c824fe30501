import { type Context, DAY, field, HOUR, Problem, type Reading, readDuration, readTime, type When } from 'portner';
import type { Period } from '../recurrence/index.js';
import { dateAt, type Schedule, startOfDate } from '../recurrence/index.js';
import type { Entry } from './entry.js';

interface Asking {
  title: string;
  /** The start of what is being moved. */
  on?: number;
  /** What else a button must give, beside `when`, for the call to mean the same. */
  input?: Record<string, unknown>;
}

function question({ problem, candidates }: Reading & { ok: false }, name: string, input = {}): Problem {
  const choices = candidates.map(({ label, phrase }) => ({ label, input: { ...input, [name]: phrase } }));
  return new Problem(problem, choices);
}

/** Reads the input `when`. What is in doubt becomes a question, with a button for each reading. */
export function askedTime(phrase: string, ctx: Context, { title, on, input }: Asking): When {
  const reading = readTime(phrase, ctx, { title, on });
  if (reading.ok) return reading.when;
  throw question(reading, 'when', input);
}

/** The midnight that comes `days` after the one at `start`, however long those days are. */
export const daysLater = (start: number, days: number, zone: string): number =>
  startOfDate(dateAt(start + days * DAY + 12 * HOUR, zone), zone);

export function scheduleOf({ start, end, allDay, zone, rrule }: When): Schedule {
  return { start, end: end ?? (allDay ? daysLater(start, 1, zone) : start), allDay, zone, rrule };
}

/** A time that was ahead when it was asked for may have passed while the call waited for a button or an admin. */
export function refusePast({ start, end, allDay }: Schedule, { now, askedAt }: Context): void {
  const deadline = allDay ? end : start;
  if (deadline >= now || deadline <= askedAt) return;
  throw new Problem({
    en: 'That time has passed by now. Ask again with a later one.',
    nb: 'Det tidspunktet er passert nå. Spør på nytt med et senere.',
  });
}

export const whenField = field.text({
  label: { en: 'when', nb: 'når' },
  about: "The person's own words, with any end or repetition; or ISO 8601",
});

/** Reads the input `end`: a length, a time, or the last day of an all-day event. */
export function askedEnd(phrase: string, { start, allDay, title, event }: Entry, ctx: Context): number {
  const length = readDuration(phrase);
  if (length && !allDay) return start + length;
  if (length && length % DAY === 0) return daysLater(start, length / DAY, event.zone);
  // Counted from the start, "1am" and "sunday" are the first ones after it.
  const reading = readTime(phrase, ctx, { now: start, title });
  if (!reading.ok) throw question(reading, 'end');
  const { when } = reading;
  if (allDay && when.allDay) return daysLater(startOfDate(dateAt(when.start, when.zone), event.zone), 1, event.zone);
  if (!allDay && !when.allDay && when.start > start) return when.start;
  throw new Problem(
    allDay
      ? { en: 'It lasts whole days, so give its last day.', nb: 'Det varer hele dager, så oppgi den siste dagen.' }
      : { en: 'Give a time after the start, or a length.', nb: 'Oppgi et klokkeslett etter start, eller en varighet.' },
  );
}

/** The end that makes a schedule's first occurrence as long as `period`. */
export function withLength({ start, allDay, zone }: Schedule, period: Period): number {
  const length = period.end - period.start;
  return allDay ? daysLater(start, Math.max(1, Math.round(length / DAY)), zone) : start + length;
}
