import { and, eq, isNotNull, lte } from 'drizzle-orm';
import { DAY, defineJob, excerpt, HOUR, inBoth, timestamp, type Workspace } from 'portner';
import { type Entry, entriesOf, referenceTo } from '../events/entry.js';
import { liveIn } from '../events/store.js';
import { type CalendarEvent, events } from '../schema.js';
import { announce } from '../sign-ups/notices.js';
import { signupsOf, withStatus } from '../sign-ups/roster.js';
import { bold, whenOf } from '../views/wording.js';

const EVENTS_A_RUN = 20;
const MORNING = 9 * HOUR;

/** Nobody wants a ping at a quarter to midnight, so an all-day event is announced on mornings before it. */
function leadsOf({ reminders }: CalendarEvent, allDay: boolean): readonly number[] {
  return allDay ? reminders.map((lead) => Math.ceil(lead / DAY) * DAY - MORNING) : reminders;
}

/** The reminders that fall due from `from` on, each lead's first, with the occurrences that they are for. */
async function remindersFrom(event: CalendarEvent, from: number, startsAfter: number) {
  const found: { at: number; entry: Entry }[] = [];
  const kinds = new Set([event, ...Object.values(event.overrides ?? {})].map(({ allDay }) => allDay));
  for (const allDay of kinds) {
    for (const lead of leadsOf(event, allDay)) {
      const earliest = Math.max(from + lead, startsAfter + 1);
      const entry = await firstStarting(event, earliest, allDay);
      if (entry) found.push({ at: entry.start - lead, entry });
    }
  }
  return found;
}

async function firstStarting(event: CalendarEvent, earliest: number, allDay: boolean): Promise<Entry | undefined> {
  // Occurrences that are under way come first, and there is seldom more than one.
  for (const limit of [2, 100]) {
    const entries = await entriesOf(event, earliest, Infinity, limit);
    const first = entries.find((entry) => entry.start >= earliest && entry.allDay === allDay);
    if (first || entries.length < limit) return first;
  }
  return undefined;
}

/** When the event's next reminder is due. One that is already past is never sent. */
export async function nextReminder(event: CalendarEvent, now: number): Promise<number | null> {
  const times = (await remindersFrom(event, now + 1, now)).map(({ at }) => at);
  return times.length ? Math.min(...times) : null;
}

async function remind(ctx: Workspace, entry: Entry): Promise<void> {
  const { event, title, start, allDay, place } = entry;
  const where = place ? ` · ${excerpt(place, 100)}` : '';
  const when = inBoth((language) => `${whenOf(entry, language)}${where}`);
  const soon = timestamp(start, 'R');
  const words = allDay
    ? { en: `⏰ ${bold(title)} is coming up: ${when.en}`, nb: `⏰ ${bold(title)} nærmer seg: ${when.nb}` }
    : { en: `⏰ ${bold(title)} starts ${soon}: ${when.en}`, nb: `⏰ ${bold(title)} begynner ${soon}: ${when.nb}` };
  const label = { en: 'Show event', nb: 'Vis arrangementet' }[event.language];
  const going = withStatus(await signupsOf(ctx.db, entry), 'going');
  await announce(ctx, event, words, going, [{ label, action: 'calendar.show', input: { event: referenceTo(entry) } }]);
}

async function remindOf(ctx: Workspace, event: CalendarEvent, since: number): Promise<void> {
  const owed = (await remindersFrom(event, since, ctx.now)).filter(({ at }) => at <= ctx.now);
  // However many were missed, an occurrence that is still ahead gets one.
  const entries = new Map(owed.map(({ entry }) => [entry.originalStart, entry]));
  for (const entry of entries.values()) await remind(ctx, entry);
}

async function passDue(ctx: Workspace, spaceId: string, { silently = false } = {}): Promise<void> {
  const { db, now } = ctx;
  const due = await db
    .select()
    .from(events)
    .where(and(liveIn([spaceId]), lte(events.remindAt, now)))
    .orderBy(events.remindAt)
    .limit(EVENTS_A_RUN);
  for (const event of due) {
    if (!silently) await remindOf(ctx, event, event.remindAt ?? now);
    const remindAt = await nextReminder(event, now);
    await db.update(events).set({ remindAt }).where(eq(events.id, event.id));
  }
  await scheduleReminders(ctx, spaceId);
}

export const remindersJob = defineJob<{ spaceId: string }>({
  name: 'calendar.reminders',
  run: ({ spaceId }, ctx) => passDue(ctx, spaceId),
  skip: ({ spaceId }, ctx) => passDue(ctx, spaceId, { silently: true }),
});

/** A calendar has one job, at its earliest reminder, so that a large import costs one row. */
export async function scheduleReminders(ctx: Workspace, spaceId: string): Promise<void> {
  const key = `calendar:${spaceId}`;
  await ctx.unschedule(key);
  const [next] = await ctx.db
    .select({ at: events.remindAt })
    .from(events)
    .where(and(liveIn([spaceId]), isNotNull(events.remindAt)))
    .orderBy(events.remindAt)
    .limit(1);
  if (next?.at) await ctx.schedule(remindersJob, { at: next.at, key, spaceId, payload: { spaceId } });
}
