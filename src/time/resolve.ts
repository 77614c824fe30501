import { Temporal } from 'temporal-polyfill';
import type { Language, Words } from '../language.js';
import { comingWeekday, type Day, dayAfter, isBefore, type Outlook, Unclear } from './days.js';
import { namesDay, namesTime, type Point, type Spec } from './grammar/spec.js';
import { DAY, endAfter, type Leaning, likelyTimes, startBefore, usualTimes } from './hours.js';
import { problems } from './problems.js';
import { firstOccurrence, type Series } from './series.js';

type PlainDate = Temporal.PlainDate;
type Zoned = Temporal.ZonedDateTime;

export interface Setting {
  /** In the asker's zone. */
  now: Zoned;
  language: Language;
  leaning: Leaning;
  /** The date that a time alone refers to. */
  on?: PlainDate;
  allowPast: boolean;
}

export interface Plan {
  start: Zoned;
  end?: Zoned;
  allDay: boolean;
  series?: Series;
}

/** With a problem, the plans are only offers. */
export interface Outcome {
  plans: Plan[];
  problem?: Words;
}

const FARTHEST_YEARS = 100;
/** A date with no year that was this recently is more likely a slip than a plan for next year. */
const JUST_PASSED_DAYS = 7;
const MOST_DAYS_OFFERED = 2;

function dayOf({ day, weekday }: Point): Day | undefined {
  if (weekday === undefined) return day;
  return day ? day.onWeekday?.(weekday) : comingWeekday(weekday);
}

/** Places one reading of a phrase in the calendar. */
export function resolve(spec: Spec, setting: Setting): Outcome {
  const resolver = new Resolver(spec, setting);
  try {
    return { plans: resolver.plans(), problem: resolver.problem };
  } catch (error) {
    if (error instanceof Unclear) return { plans: [], problem: error.problem };
    throw error;
  }
}

class Resolver {
  /** The first reason found to ask. */
  problem: Words | undefined;
  private readonly zone: string;
  private readonly outlook: Outlook;

  constructor(
    private readonly spec: Spec,
    private readonly setting: Setting,
  ) {
    this.zone = spec.zone ?? setting.now.timeZoneId;
    const today = (namesDay(spec.start) ? setting.now : setting.now.withTimeZone(this.zone)).toPlainDate();
    this.outlook = { today, earliest: today, timed: namesTime(spec.start) || spec.start.daypart !== undefined };
  }

  plans(): Plan[] {
    const all = this.starts().flatMap((start) => this.completed(start));
    const { now, allowPast } = this.setting;
    if (all.some(({ start, end = start }) => Math.max(now.year - start.year, end.year - now.year) > FARTHEST_YEARS)) {
      throw new Unclear(problems.tooFar(FARTHEST_YEARS));
    }
    const ahead = all.filter((plan) => allowPast || !this.isOver(plan));
    if (ahead.length === 0) throw new Unclear(all.length > 0 ? problems.passed : (this.problem ?? problems.passed));
    return ahead;
  }

  private ask<T>(problem: Words, options: T[]): T[] {
    this.problem ??= problem;
    return options;
  }

  private isOver({ start, end, allDay }: Plan): boolean {
    const now = this.setting.now.epochMilliseconds;
    if (allDay) return (end ?? start.add({ days: 1 })).epochMilliseconds <= now;
    // The current minute still counts.
    return start.epochMilliseconds <= now - 60_000;
  }

  private starts(): Zoned[] {
    const { moment } = this.spec.start;
    if (moment !== undefined) return [this.instant(moment)];
    const times = this.startTimes();
    if (!times) return this.startDates(undefined).map((date) => date.toZonedDateTime(this.zone));
    return times.flatMap((time) => this.startDates(time).flatMap((date) => this.at(date, this.tonight(date, time))));
  }

  private instant(moment: NonNullable<Point['moment']>): Zoned {
    if (typeof moment === 'number') return Temporal.Instant.fromEpochMilliseconds(moment).toZonedDateTimeISO(this.zone);
    return this.setting.now.withTimeZone(this.zone).add(moment);
  }

  /** In minutes after midnight; undefined for a whole day. */
  private startTimes(): number[] | undefined {
    const { start, end, sameTime, length, repeat } = this.spec;
    const { now, leaning, language, on } = this.setting;
    const { clock, daypart } = start;
    if (sameTime) return [now.hour * 60 + now.minute];
    if (!clock) {
      if (daypart) return this.ask(problems.whatTime, usualTimes(daypart));
      if (length || (end && namesTime(end))) throw new Unclear(problems.whatTime);
      return undefined;
    }
    if (!daypart && end?.clock && !namesDay(end) && (end.clock.dial !== 'either' || end.daypart)) {
      const ends = likelyTimes(end.clock, end.daypart, leaning, language);
      if (ends[0] !== undefined) return [startBefore(clock, ends[0], end.clock.dial)];
    }
    const times = likelyTimes(clock, daypart, leaning, language);
    const [likeliest] = times;
    if (likeliest === undefined) throw new Unclear(problems.wrongDaypart);
    if (times.length > 1) return this.ask(problems.whichHalf, times);

    // Said at noon, "at 9" may be tonight or tomorrow morning.
    const [evening = likeliest] = likelyTimes(clock, daypart, leaning ?? 'evening', language);
    const today = this.outlook.today;
    const mayBeToday =
      !repeat &&
      !on &&
      (!namesDay(start) || (start.weekday === undefined && this.startDates(evening)[0]?.equals(today)));
    const onlyEveningIsLeft = this.hasPassed(today, likeliest) && !this.hasPassed(today, evening);
    return mayBeToday && onlyEveningIsLeft ? this.ask(problems.whichHalf, [evening, likeliest]) : times;
  }

  private hasPassed(date: PlainDate, time: number): boolean {
    return this.isOver({ start: wallTime(date, time).toZonedDateTime(this.zone), allDay: false });
  }

  /** Said just after midnight, "tonight at 2" is in the night that is under way. */
  private tonight(date: PlainDate, time: number): number {
    const mayBeThisNight = time > DAY && this.spec.start.weekday === undefined && date.equals(this.outlook.today);
    return mayBeThisNight && !this.hasPassed(date, time - DAY) ? time - DAY : time;
  }

  private startDates(time: number | undefined): PlainDate[] {
    const { repeat, start } = this.spec;
    const { today } = this.outlook;
    const gone = time !== undefined && this.hasPassed(today, time);
    const earliest = gone ? today.add({ days: 1 }) : today;
    const day = dayOf(start);
    if (!day && repeat?.unit === 'years') throw new Unclear(problems.needsDay);
    const dates = day ? this.datesOf(day, earliest, time !== undefined) : [(!repeat && this.setting.on) || earliest];
    return repeat
      ? dates.map((date) => firstOccurrence(repeat, date.equals(today) && repeat.weekdays ? earliest : date))
      : dates;
  }

  private datesOf(day: Day, earliest: PlainDate, timed: boolean): PlainDate[] {
    const find = (from: PlainDate) => day.find({ ...this.outlook, earliest: from });
    let date: PlainDate;
    try {
      date = find(earliest);
    } catch (error) {
      if (!(error instanceof Unclear) || error.alternatives.every((other) => isBefore(other, earliest))) throw error;
      return this.ask(error.problem, error.alternatives);
    }
    if (day.vague) throw new Unclear(problems.needsDay);
    if (day.lasts && timed && !this.spec.end?.day) {
      const days = date.until(dayAfter(day, date)).days;
      if (days > MOST_DAYS_OFFERED) throw new Unclear(problems.needsDay);
      return this.ask(problems.whichDay, [date, date.add({ days: 1 })]);
    }
    const findOrKeep = (from: PlainDate) => {
      try {
        return find(from);
      } catch {
        return date;
      }
    };
    if (this.spec.repeat?.unit === 'years') {
      const next = findOrKeep(date.add({ days: 1 }));
      if (date.until(next).days > 300 && next.day !== date.day) throw new Unclear(problems.movableYearly);
      return [date];
    }
    // In "28 april to 3 may 2030", the year is the start's too.
    const lastDay = this.spec.end?.day?.find({ ...this.outlook, earliest: date });
    if (lastDay && date.until(lastDay).days > 366) return [findOrKeep(lastDay.subtract({ years: 1 }))];
    if (day.isHoliday || earliest.until(date).days < 300) return [date];
    const recent = findOrKeep(earliest.subtract({ days: JUST_PASSED_DAYS }));
    if (recent.equals(date)) return [date];
    return this.setting.allowPast ? [recent] : this.ask(problems.passed, [date]);
  }

  /** One instant, or the two around a clock change. */
  private at(date: PlainDate, time: number): Zoned[] {
    const wall = wallTime(date, time);
    const earlier = wall.toZonedDateTime(this.zone, { disambiguation: 'earlier' });
    const later = wall.toZonedDateTime(this.zone, { disambiguation: 'later' });
    if (earlier.equals(later)) return [earlier];
    return this.ask(earlier.toPlainDateTime().equals(wall) ? problems.doubledHour : problems.skippedHour, [
      earlier,
      later,
    ]);
  }

  private completed(start: Zoned): Plan[] {
    const allDay = !this.outlook.timed && !this.spec.sameTime;
    const series = this.series(start.toPlainDate());
    return this.ends(start, allDay).flatMap((end) => {
      const endsFirst = end && end.epochMilliseconds <= start.epochMilliseconds;
      if (endsFirst || (series?.lastDay && isBefore(series.lastDay, start.toPlainDate()))) {
        return this.ask(problems.endsFirst, []);
      }
      return { start, end, allDay, series };
    });
  }

  private ends(start: Zoned, allDay: boolean): (Zoned | undefined)[] {
    const { end, length, run, repeat } = this.spec;
    const date = start.toPlainDate();
    if (!end) {
      const lasts = length ?? (repeat ? undefined : run) ?? (allDay ? dayOf(this.spec.start)?.lasts : undefined);
      return [lasts && (allDay ? date.add(lasts).toZonedDateTime(this.zone) : start.add(lasts))];
    }
    if (end.moment !== undefined) return [this.instant(end.moment)];
    const day = dayOf(end);
    if (!day) return end.clock ? this.at(date, endAfter(start.hour * 60 + start.minute, end.clock)) : [];
    if (day.vague) throw new Unclear(problems.needsDay);
    const last = day.find({ ...this.outlook, earliest: date, timed: true });
    // "5 may to 1 may" is a slip, not 361 days.
    if (
      date.until(last).days > 300 &&
      !day.find({ ...this.outlook, earliest: date.subtract({ days: 65 }) }).equals(last)
    ) {
      return this.ask(problems.endsFirst, []);
    }
    if (!end.clock) return [dayAfter(day, last).toZonedDateTime(this.zone)];
    const times = likelyTimes(end.clock, end.daypart, undefined, this.setting.language);
    if (times.length !== 1) this.ask(times.length > 1 ? problems.whichHalf : problems.wrongDaypart, []);
    return times.flatMap((time) => this.at(last, time));
  }

  private series(first: PlainDate): Series | undefined {
    const { repeat, count, lastDay, run } = this.spec;
    if (!repeat) return undefined;
    if (lastDay?.vague) throw new Unclear(problems.needsDay);
    const found = lastDay?.find({ ...this.outlook, earliest: first, timed: true });
    const after = lastDay && found ? dayAfter(lastDay, found) : run && first.add(run);
    return { ...repeat, count, lastDay: after?.subtract({ days: 1 }) };
  }
}

function wallTime(date: PlainDate, minutes: number): Temporal.PlainDateTime {
  return date.toPlainDateTime().add({ minutes });
}
