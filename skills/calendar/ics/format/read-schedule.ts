import { DAY } from 'portner';
import { type Override, occurrences, type Period, type Schedule } from '../../recurrence/index.js';
import { fromWall, midnightOf, toWall } from '../../recurrence/wall-clock.js';
import { type Component, parameter } from './components.js';
import { type Caveat, Unreadable } from './event.js';
import type { Pace } from './pace.js';
import { readRule, startsOf } from './read-rule.js';
import { readLength, readTime, readTimes, type WrittenTime } from './times.js';
import { type Clock, ianaClock, type Zones } from './zones.js';

/** The most extra, skipped or changed dates that one series may have, of each kind. */
export const MAX_EXCEPTIONS = 5000;
/** How far a change to "this and later" occurrences, or a second rule, is followed. Each is stored date by date. */
export const MAX_LISTED = 1000;

/** What the entries of one calendar are read against. */
export interface Setting {
  zones: Zones;
  /** The calendar's own zone, from X-WR-TIMEZONE. */
  calendarClock?: Clock;
  pace: Pace;
}

export function textsOf(entry: Component): Pick<Override, 'title' | 'place' | 'description'> {
  return { title: entry.text('SUMMARY'), place: entry.text('LOCATION'), description: entry.text('DESCRIPTION') };
}

export function isCancelled(entry: Component): boolean {
  return /^CANCELL?ED$/i.test(entry.text('STATUS') ?? '');
}

function timeOf(entry: Component, name: string): WrittenTime | undefined {
  return readTimes(entry.all(name).slice(0, 1))[0];
}

function startOf(entry: Component): WrittenTime {
  const start = timeOf(entry, 'DTSTART') ?? timeOf(entry, 'RECURRENCE-ID');
  if (!start) throw new Unreadable('noStart');
  return start;
}

export function sequenceOf(entry: Component): number {
  return Number(entry.text('SEQUENCE')) || 0;
}

/** Reads when one event takes place, from its main entry and the entries that change single occurrences. */
export class ScheduleReader {
  readonly caveats = new Set<Caveat>();
  readonly #first: WrittenTime;
  readonly #repeats: boolean;
  #zone: string;
  readonly #skipped = new Set<number>();
  readonly #overrides = new Map<number, Override>();

  constructor(
    private readonly main: Component,
    private readonly setting: Setting,
  ) {
    this.#first = startOf(main);
    this.#repeats = Boolean(main.text('RRULE'));
    this.#zone = (!this.#first.isDate && setting.calendarClock?.zoneFrom(this.#first.wall)) || setting.zones.home;
  }

  async read(changes: Component[]): Promise<Schedule> {
    await this.#chooseZone();
    const schedule: Schedule = { ...(await this.#period(this.main)), zone: this.#zone };
    const [rule, ...moreRules] = new Set(this.main.all('RRULE').map(({ value }) => value));
    schedule.rrule = await readRule(rule ?? '', schedule);
    const extraDates = [...(await this.#extraDates(schedule)), ...(await this.#listRules(moreRules, schedule))];
    schedule.extraDates = [...new Set(extraDates)];

    for (const time of this.#bounded(readTimes(this.main.all('EXDATE')))) {
      this.#skipped.add(await this.#occurrenceStart(time, schedule));
    }
    const exceptionRules = this.main.all('EXRULE').map(({ value }) => value);
    for (const start of await this.#listRules(exceptionRules, schedule)) this.#skipped.add(start);
    await this.#applyChanges(this.#bounded(changes), schedule);
    return { ...schedule, skippedDates: [...this.#skipped], overrides: Object.fromEntries(this.#overrides) };
  }

  /** Google writes times in UTC and means them in the calendar's zone, which matters once they repeat. */
  async #chooseZone(): Promise<void> {
    const { tzid, wall } = this.#first;
    if (!tzid || (tzid === 'UTC' && (this.setting.calendarClock || !this.#repeats))) return;
    const clock = await this.setting.zones.clock(tzid);
    const zone = clock?.zoneFrom(wall);
    if (clock && !zone && this.#repeats) throw new Unreadable('oddZone');
    this.#zone = zone ?? this.#zone;
  }

  async #clock({ tzid }: WrittenTime): Promise<Clock> {
    await this.setting.pace();
    const clock = tzid ? await this.setting.zones.clock(tzid) : undefined;
    if (tzid && !clock) this.caveats.add('unknownZone');
    // A series is expanded in the zone chosen for it, so its exceptions must be placed by that zone too.
    const isOwn = this.#repeats && tzid === this.#first.tzid && tzid !== 'UTC';
    return clock && !isOwn ? clock : ianaClock(this.#zone);
  }

  async #instant(time: WrittenTime): Promise<number> {
    return (await this.#clock(time)).instant(time.wall);
  }

  async #period(entry: Component): Promise<Period> {
    const start = startOf(entry);
    return this.#periodFrom(start, timeOf(entry, 'DTEND'), entry.text('DURATION'));
  }

  async #periodFrom(from: WrittenTime, to: WrittenTime | undefined, duration = ''): Promise<Period> {
    const start = await this.#instant(from);
    const { days, rest } = (duration && readLength(duration)) || { days: 0, rest: 0 };
    if (from.isDate) {
      const length = Math.ceil((to ? to.wall - from.wall : days + rest) / DAY) * DAY;
      return { start, end: fromWall(from.wall + Math.max(length, DAY), this.#zone), allDay: true };
    }
    const end = await this.#instant(to ? { ...to, tzid: to.tzid ?? from.tzid } : { ...from, wall: from.wall + days });
    return { start, end: Math.max(start, to ? end : end + rest), allDay: false };
  }

  /** Files name an occurrence of a timed series by its date, and one of an all-day series by a time. */
  async #occurrenceStart(time: WrittenTime, { start, allDay, zone }: Schedule): Promise<number> {
    // In UTC, a local midnight may fall on the evening before.
    if (allDay) return fromWall(midnightOf(time.wall + (time.tzid === 'UTC' ? DAY / 2 - 1 : 0)), zone);
    if (!time.isDate) return this.#instant(time);
    const wall = toWall(start, zone);
    return fromWall(time.wall + wall - midnightOf(wall), zone);
  }

  async #extraDates(schedule: Schedule): Promise<number[]> {
    const starts: number[] = [];
    for (const time of this.#bounded(readTimes(this.main.all('RDATE')))) {
      const start = await this.#occurrenceStart(time, schedule);
      starts.push(start);
      if (!time.periodEnd) continue;
      const end = time.periodEnd.includes('P') ? undefined : readTime(time.periodEnd, time.tzid);
      this.#overrides.set(start, await this.#periodFrom(time, end, time.periodEnd));
    }
    return starts;
  }

  async #listRules(written: string[], schedule: Schedule): Promise<number[]> {
    const starts: number[] = [];
    for (const text of written) {
      await this.setting.pace();
      const rrule = await readRule(text, schedule);
      if (rrule) starts.push(...this.#listed(await startsOf(rrule, schedule, MAX_LISTED + 1)));
      this.#bounded(starts);
    }
    return starts.filter((start) => start !== schedule.start);
  }

  async #applyChanges(changes: Component[], schedule: Schedule): Promise<void> {
    const latest = new Map<number, Component>();
    for (const change of changes) {
      const originalStart = await this.#occurrenceStart(timeOf(change, 'RECURRENCE-ID') ?? startOf(change), schedule);
      const rival = latest.get(originalStart);
      if (!rival || sequenceOf(change) > sequenceOf(rival)) latest.set(originalStart, change);
    }
    const cancelled = new Set<number>();
    // In order, so that a later change wins over an earlier one that reaches on to it.
    for (const [originalStart, change] of [...latest].sort(([a], [b]) => a - b)) {
      const changed = await this.#override(change, schedule);
      const shift = toWall(changed.start, this.#zone) - toWall(originalStart, this.#zone);
      for (const reached of await this.#startsChangedBy(change, originalStart, schedule)) {
        const start =
          reached === originalStart ? changed.start : fromWall(toWall(reached, this.#zone) + shift, this.#zone);
        this.#overrides.set(reached, { ...changed, start, end: start + changed.end - changed.start });
        cancelled[isCancelled(change) ? 'add' : 'delete'](reached);
      }
      if (this.#overrides.size > MAX_EXCEPTIONS) throw new Unreadable('tooManyExceptions');
    }
    for (const start of cancelled) {
      this.#overrides.delete(start);
      this.#skipped.add(start);
    }
  }

  async #override(change: Component, schedule: Schedule): Promise<Override> {
    const period = await this.#period(change);
    const hasEnd = change.first('DTEND') || change.first('DURATION') || period.allDay || schedule.allDay;
    const inherited = textsOf(this.main);
    const own = textsOf(change);
    const differing = (name: keyof typeof own) => (own[name] === inherited[name] ? undefined : own[name]);
    return {
      ...period,
      end: hasEnd ? period.end : period.start + schedule.end - schedule.start,
      title: differing('title'),
      place: differing('place'),
      description: differing('description'),
    };
  }

  /** The original starts that a change applies to. */
  async #startsChangedBy(change: Component, originalStart: number, schedule: Schedule): Promise<number[]> {
    const id = change.first('RECURRENCE-ID');
    if (!id || parameter(id, 'RANGE')?.toUpperCase() !== 'THISANDFUTURE') return [originalStart];
    const later = await occurrences(schedule, originalStart, Infinity, MAX_LISTED + 1);
    return [originalStart, ...this.#listed(later.map(({ start }) => start)).filter((start) => start > originalStart)];
  }

  #listed(starts: number[]): number[] {
    if (starts.length > MAX_LISTED) this.caveats.add('longList');
    return starts.slice(0, MAX_LISTED);
  }

  #bounded<T>(exceptions: T[]): T[] {
    if (exceptions.length > MAX_EXCEPTIONS) throw new Unreadable('tooManyExceptions');
    return exceptions;
  }
}
