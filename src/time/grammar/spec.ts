import type { Day } from '../days.js';
import type { Clock } from '../hours.js';
import type { Daypart } from '../lexicon/vocabulary.js';
import type { Repeat } from '../series.js';
import type { Length } from './lengths.js';

/** What was said about a start or an end. */
export interface Point {
  day?: Day;
  weekday?: number;
  clock?: Clock;
  daypart?: Daypart;
  /** In place of a day and a clock: "in two hours", or an instant in epoch milliseconds. */
  moment?: Length | number;
}

interface Extras {
  zone?: string;
  /** "for two hours" */
  length?: Length;
  /** "for three days": of the event, or of its series if it has one. */
  run?: Length;
  allDay?: true;
  /** "this time tomorrow" */
  sameTime?: true;
  repeat?: Repeat;
  count?: number;
  lastDay?: Day;
}

/** All that a phrase says, before the calendar is consulted. */
export interface Spec extends Extras {
  start: Point;
  end?: Point;
}

/** One piece of a phrase. Pieces come in any order, and each thing may be said once. */
export interface Part extends Point, Extras {
  /** Opens the end of a range: later pieces speak of that. */
  end?: Point;
  /** Whether the piece makes sense after what has been said. */
  fits?(sofar: Spec): boolean;
}

export const namesDay = (point: Point): boolean => point.day !== undefined || point.weekday !== undefined;
export const namesTime = (point: Point): boolean => point.clock !== undefined || point.moment !== undefined;

function joined<T extends object>(known: T, added: Partial<T>): T | undefined {
  const news = Object.entries(added).filter(([, value]) => value !== undefined);
  return news.some(([key]) => key in known) ? undefined : { ...known, ...Object.fromEntries(news) };
}

function isSound(point: Point): boolean {
  if (point.moment !== undefined) return Object.keys(point).length === 1;
  return !point.day || point.weekday === undefined || point.day.onWeekday !== undefined;
}

/** The spec with the part added, unless that says something twice. */
export function extended(spec: Spec, part: Part): Spec | undefined {
  const { day, weekday, clock, daypart, moment, fits, zone, ...extras } = part;
  if (fits && !fits(spec)) return undefined;
  const next = joined(spec, { ...extras, zone: zone === spec.zone ? undefined : zone });
  if (!next) return undefined;

  // In "6pm to 9pm tomorrow", the day is the start's too.
  const daySide = spec.end && (namesDay(spec.start) || !spec.end.clock || !spec.start.clock) ? 'end' : 'start';
  for (const [side, said] of [
    [daySide, { day, weekday }],
    [spec.end ? 'end' : 'start', { clock, daypart, moment }],
  ] as const) {
    const point = joined(next[side] ?? {}, said);
    if (!point || !isSound(point)) return undefined;
    next[side] = point;
  }
  return next;
}

/** Whether a phrase may stop here. */
export function isComplete({ start, end, length, run, allDay, sameTime, repeat, count, lastDay }: Spec): boolean {
  if (!namesDay(start) && !namesTime(start) && !start.daypart && !repeat) return false;
  if ((count || lastDay) && !repeat) return false;
  if ([count, lastDay, repeat && run].filter(Boolean).length > 1) return false;
  if ((allDay || sameTime) && (namesTime(start) || start.daypart)) return false;
  if (!end) return !(length && run && !repeat);
  if (length || (run && !repeat)) return false;
  return namesDay(end) || (namesTime(end) && namesTime(start));
}
