import type { Temporal } from 'temporal-polyfill';
import type { Language, Words } from '../../language.js';
import { comingWeekday, type Day, type Outlook } from '../days.js';
import { namesDay, namesTime, type Point, type Spec } from '../grammar/spec.js';
import type { Leaning } from '../hours.js';
import { problems } from '../problems.js';

export interface Setting {
  /** In the asker's zone. */
  now: Temporal.ZonedDateTime;
  language: Language;
  leaning: Leaning;
  /** The date that a time alone refers to. */
  on?: Temporal.PlainDate;
  allowPast: boolean;
}

export function dayOf({ day, weekday }: Point): Day | undefined {
  if (weekday === undefined) return day;
  return day ? day.onWeekday?.(weekday) : comingWeekday(weekday);
}

/** One reading of a phrase, while it is being placed in the calendar. */
export class Draft {
  /** The first reason found to ask. */
  problem: Words | undefined;
  readonly zone: string;
  readonly outlook: Outlook;

  constructor(
    readonly spec: Spec,
    readonly setting: Setting,
  ) {
    this.zone = spec.zone ?? setting.now.timeZoneId;
    // "Tomorrow" is the asker's own, whichever zone the time is in.
    const today = (namesDay(spec.start) ? setting.now : setting.now.withTimeZone(this.zone)).toPlainDate();
    this.outlook = { today, earliest: today, timed: namesTime(spec.start) || spec.start.daypart !== undefined };
  }

  /** Carries on with each option, so that they can be offered. */
  ask<T>(problem: Words, options: T[]): T[] {
    this.problem ??= problem;
    return options;
  }

  /** The current minute still counts as ahead. */
  hasPassed(time: Temporal.ZonedDateTime): boolean {
    return time.epochMilliseconds <= this.setting.now.epochMilliseconds - 60_000;
  }

  hasPassedToday(minutes: number): boolean {
    return this.hasPassed(this.outlook.today.toPlainDateTime().add({ minutes }).toZonedDateTime(this.zone));
  }

  /** So many minutes into the date by the wall clock: one instant, or the two around a clock change. */
  instantsAt(date: Temporal.PlainDate, minutes: number): Temporal.ZonedDateTime[] {
    const wall = date.toPlainDateTime().add({ minutes });
    const earlier = wall.toZonedDateTime(this.zone, { disambiguation: 'earlier' });
    const later = wall.toZonedDateTime(this.zone, { disambiguation: 'later' });
    if (earlier.equals(later)) return [earlier];
    const problem = earlier.toPlainDateTime().equals(wall) ? problems.doubledHour : problems.skippedHour;
    return this.ask(problem, [earlier, later]);
  }

  instantOf(moment: NonNullable<Point['moment']>): Temporal.ZonedDateTime {
    const now = this.setting.now.withTimeZone(this.zone);
    return now.add(typeof moment === 'number' ? { milliseconds: moment - now.epochMilliseconds } : moment);
  }
}
