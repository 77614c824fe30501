import { and, eq, lt } from 'drizzle-orm';
import { type Context, DAY, Problem, readDuration, shortId, type Workspace } from 'portner';
import {
  dateAt,
  isSeries,
  lastEnd,
  type Override,
  type Period,
  type Schedule,
  startOfDate,
} from '../recurrence/index.js';
import { joinParts, parseRule, ruleParts, WEEKDAYS } from '../recurrence/rule.js';
import { toStamp, toWall } from '../recurrence/wall-clock.js';
import { type CalendarEvent, signups } from '../schema.js';
import { type Entry, entriesOf, regularEntries } from './entry.js';
import { successorsOf } from './follow-changes.js';
import { scheduled } from './save.js';
import { askedTime, daysLater, scheduleOf, withLength } from './when.js';

const SHIFT = /^(.+)\s(?:(later|senere|seinere)|earlier|sooner|tidligere|før)$/i;

const NEXT_WEEK = /^(?:next week|neste uke)$/i;

/** "An hour later" counts from the event. It becomes a plain time, to be read and questioned like any other. */
function unshifted(phrase: string, { start, allDay, event: { zone } }: Entry): string {
  const [, words, later] = SHIFT.exec(phrase) ?? [];
  if (!words) return phrase;
  const shift = (readDuration(words) ?? 0) * (later ? 1 : -1);
  const isWholeDays = shift % DAY === 0;
  if (!shift || (allDay && !isWholeDays)) {
    throw new Problem({ en: 'Give the new day or time itself.', nb: 'Oppgi selve dagen eller klokkeslettet.' });
  }
  if (!isWholeDays) return `${new Date(start + shift).toISOString()}[${zone}]`;
  const wall = new Date(toWall(start, zone) + shift).toISOString();
  return allDay ? wall.slice(0, 10) : `${wall.slice(0, 16)}[${zone}]`;
}

/** Where `phrase` moves an occurrence to. What it leaves unsaid stays: the day, the hour, the length. */
export function movedTo(entry: Entry, phrase: string, ctx: Context): Schedule {
  const { title, start, end, allDay } = entry;
  const weekday = () => new Date(start).toLocaleDateString('en', { weekday: 'long', timeZone: entry.event.zone });
  const full = NEXT_WEEK.test(phrase) ? `${weekday()} next week` : unshifted(phrase, entry);
  const asked = askedTime(full, ctx, { title, on: start > ctx.askedAt ? start : undefined });
  const schedule = scheduleOf(asked);
  const isOneDay = schedule.allDay && schedule.end === daysLater(schedule.start, 1, schedule.zone);
  if (isOneDay && allDay) return { ...schedule, end: withLength(schedule, entry) };
  if (isOneDay && !asked.said.time) {
    // Read as a phrase, the old hour on the new day is questioned like any other: it may be past, or not exist.
    const hour = new Date(toWall(start, asked.zone)).toISOString().slice(11, 16);
    const kept = askedTime(`${dateAt(asked.start, asked.zone)}T${hour}[${asked.zone}]`, ctx, { title });
    return { ...schedule, start: kept.start, end: kept.start + end - start, allDay: false };
  }
  return asked.end === undefined && !allDay ? { ...schedule, end: schedule.start + end - start } : schedule;
}

/** An event with one occurrence changed. */
export function withOverride({ event, originalStart, start, end, allDay }: Entry, change: Partial<Override>) {
  const override = { ...event.overrides?.[originalStart], start, end, allDay, ...change };
  return { ...event, overrides: { ...event.overrides, [originalStart]: override } } satisfies CalendarEvent;
}

/** A period for an occurrence of `event`. Whole days are kept as midnights of the event's own zone. */
export function periodIn({ zone }: CalendarEvent, { start, end, allDay, zone: from }: Schedule): Period {
  const sameDate = (instant: number) => startOfDate(dateAt(instant, from), zone);
  return allDay ? { start: sameDate(start), end: sameDate(end), allDay } : { start, end, allDay };
}

const SAY_HOW = {
  en: "I can't tell how the series should repeat from that day. Say it in full, such as `every monday at 7pm`.",
  nb: 'Jeg vet ikke hvordan serien skal gjentas fra den dagen. Skriv alt, som `hver mandag kl 19`.',
};

/** Points a rule's one weekday or date at a new first day. A rule with more in it has no evident counterpart. */
function repointed(parts: Map<string, string>, { start, zone }: Schedule): void {
  const day = new Date(toWall(start, zone));
  const weekday = WEEKDAYS[(day.getUTCDay() + 6) % 7];
  const isInLastWeek = new Date(day.getTime() + 7 * DAY).getUTCMonth() !== day.getUTCMonth();
  for (const [name, value] of parts) {
    if (!name.startsWith('BY')) continue;
    const week = Math.ceil(day.getUTCDate() / 7);
    const rank = (value.startsWith('-') && isInLastWeek) || week > 4 ? -1 : week;
    const counterpart = {
      BYDAY: /\d/.test(value) ? `${rank}${weekday}` : weekday,
      BYMONTHDAY: String(day.getUTCDate()),
      BYMONTH: String(day.getUTCMonth() + 1),
    }[name];
    if (!counterpart || value.includes(',')) throw new Problem(SAY_HOW);
    parts.set(name, counterpart);
  }
}

/** The rule for what is left of a series from `first` on, once that occurrence has moved to `target`. */
async function remainingRule(first: Entry, target: Schedule): Promise<string> {
  const { event, originalStart } = first;
  if (!event.rrule || /BY(HOUR|MINUTE)/.test(event.rrule)) throw new Problem(SAY_HOW);
  const { count, until } = parseRule(event.rrule, event.zone);
  const parts = ruleParts(event.rrule);
  if (dateAt(originalStart, event.zone) !== dateAt(target.start, target.zone)) repointed(parts, target);
  if (until !== undefined) parts.set('UNTIL', dateAt(until, event.zone).replaceAll('-', ''));
  if (count !== undefined) {
    const regular = { ...event, extraDates: null, skippedDates: null, overrides: null };
    const spent = await entriesOf(regular, event.start, originalStart, count);
    parts.set('COUNT', String(Math.max(1, count - spent.length)));
  }
  return joinParts(parts);
}

/** Where the rule next puts a series, be that date skipped or moved. A move of the whole series starts from it. */
export async function firstAhead(entry: Entry, now: number): Promise<Entry> {
  const [first = entry] = isSeries(entry.event) ? await regularEntries(entry.event, now, 1) : [];
  return { ...first, event: entry.event };
}

/** The event once all that is ahead of it has moved, `first` to `target`. Skipped dates move along. */
export async function movedWhole(first: Entry, target: Schedule, now: number): Promise<CalendarEvent> {
  const { event } = first;
  if (!isSeries(event) || target.rrule) return { ...event, ...scheduled(target) };
  const moved = { ...event, ...scheduled({ ...target, rrule: await remainingRule(first, target) }) };
  const successors = await successorsOf(event, moved, now);
  const skippedDates = (event.skippedDates ?? []).map((start) => successors.get(start) ?? start);
  return { ...moved, skippedDates: skippedDates.filter((start) => start >= moved.start) };
}

/** Splits off what has been held of a series, with its sign-ups, so that a move does not rewrite the past. */
export async function splitOffPast({ db, now }: Workspace, event: CalendarEvent): Promise<CalendarEvent[]> {
  if (!isSeries(event) || event.start >= now) return [];
  const parts = ruleParts(event.rrule ?? '');
  parts.delete('COUNT');
  parts.set('UNTIL', `${toStamp(Math.min(now, (await lastEnd(event)) ?? now))}Z`);
  const id = shortId();
  await db
    .update(signups)
    .set({ eventId: id })
    .where(and(eq(signups.eventId, event.id), lt(signups.occurrence, now)));
  const held = Object.entries(event.overrides ?? {}).filter(([key, { start }]) => Math.max(Number(key), start) < now);
  const past = {
    rrule: event.rrule && joinParts(parts),
    extraDates: event.extraDates?.filter((start) => start < now) ?? null,
    overrides: Object.fromEntries(held),
  };
  return [{ ...event, ...past, id, uid: `${id}@portner` }];
}
