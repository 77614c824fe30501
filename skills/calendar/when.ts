import { type Context, DAY, HOUR, Problem, readWhen, type When } from '../../src/index.js';
import type { Schedule } from './recurrence/index.js';
import { dateAt, startOfDate } from './recurrence/index.js';

interface Asking {
  title: string;
  /** The start of what is being moved. */
  on?: number;
  /** What else a button must give, beside `when`, for the call to mean the same. */
  input?: Record<string, unknown>;
}

/** Reads the input `when`. What is in doubt becomes a question, with a button for each reading. */
export function askedTime(phrase: string, ctx: Context, { title, on, input }: Asking): When {
  const reading = readWhen(phrase, { now: ctx.askedAt, zone: ctx.zone, language: ctx.language, title, on });
  if (reading.ok) return reading.when;
  const choices = reading.candidates.map(({ label, phrase }) => ({ label, input: { ...input, when: phrase } }));
  throw new Problem(reading.problem, choices);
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
