import { setImmediate } from 'node:timers/promises';
import { and, count, eq, gt, inArray, isNotNull, isNull, type SQL } from 'drizzle-orm';
import { type Context, Problem, shortId, type Workspace } from 'portner';
import { batches } from 'portner/internal';
import { isSeries, lastEnd, type Schedule } from '../recurrence/index.js';
import { nextReminder, scheduleReminders } from '../reminders/schedule.js';
import { settings } from '../reminders/settings.js';
import { type CalendarEvent, events } from '../schema.js';
import { type Change, carrySignups, refreshCards } from './follow-changes.js';
import { LONGEST_BRIEF, liveIn, NEVER, searchName } from './store.js';

/** A schedule as an event holds it. Spread it over an event to replace the one that it had. */
export function scheduled({ start, end, allDay, zone, rrule, extraDates, skippedDates, overrides }: Schedule) {
  return {
    start,
    end,
    allDay,
    zone,
    rrule: rrule ?? null,
    extraDates: extraDates ?? null,
    skippedDates: skippedDates ?? null,
    overrides: overrides ?? null,
  };
}

/** An event of the asker's in this place, not yet saved. */
export function newEvent(ctx: Workspace & Pick<Context, 'asker'>, title: string, schedule: Schedule): CalendarEvent {
  const id = shortId();
  return {
    id,
    serverId: ctx.place.serverId,
    spaceId: ctx.place.spaceId,
    postId: ctx.place.inForum ? ctx.place.id : null,
    uid: `${id}@portner`,
    title,
    place: null,
    description: null,
    language: ctx.language,
    createdBy: ctx.asker.id,
    updatedAt: ctx.now,
    ...scheduled(schedule),
    seats: null,
    needsApproval: false,
    reminders: settings.of(ctx.policy).reminders,
    deletedAt: null,
    deletionId: null,
  };
}

async function rowOf(event: CalendarEvent, now: number): Promise<typeof events.$inferSelect> {
  const end = (await lastEnd(event)) ?? NEVER;
  const isBrief = !isSeries(event) && !Object.keys(event.overrides ?? {}).length && end - event.start <= LONGEST_BRIEF;
  return {
    ...event,
    updatedAt: now,
    searchName: searchName(event.title),
    briefStart: isBrief ? event.start : null,
    lastEnd: end,
    remindAt: end > now ? await nextReminder(event, now) : null,
  };
}

/** Every listing works out each running series, and each sends reminders for as long as it runs. */
const MOST_SERIES = 1000;

async function refuseTooManySeries({ db, now }: Workspace, spaceId: string): Promise<void> {
  const [running] = await db
    .select({ size: count() })
    .from(events)
    .where(and(liveIn([spaceId]), isNull(events.briefStart), gt(events.lastEnd, now), isNotNull(events.rrule)));
  if (!running || running.size <= MOST_SERIES) return;
  throw new Problem({
    en: `A calendar holds at most ${MOST_SERIES} running series, and that would make ${running.size}. Nothing was changed. Delete some, or use another channel.`,
    nb: `En kalender kan ha høyst ${MOST_SERIES} løpende serier, og dette ville gitt ${running.size}. Ingenting er endret. Slett noen, eller bruk en annen kanal.`,
  });
}

/** Stores new and changed events, any number at once. Their reminders, sign-ups and cards follow. */
export async function saveEvents(ctx: Workspace, changed: readonly CalendarEvent[]): Promise<void> {
  const changes: Change[] = [];
  for (const some of batches(changed)) {
    const ids = some.map(({ id }) => id);
    const stored = await ctx.db.delete(events).where(inArray(events.id, ids)).returning();
    await ctx.db.insert(events).values(await Promise.all(some.map((event) => rowOf(event, ctx.now))));
    const withSeries = new Set(some.filter(({ rrule }) => rrule).map(({ spaceId }) => spaceId));
    for (const spaceId of withSeries) await refuseTooManySeries(ctx, spaceId);
    // Working out a large import's series must not starve the gateway.
    if (withSeries.size && some.length < changed.length) await setImmediate();
    for (const before of stored) {
      const after = some.find(({ id }) => id === before.id);
      if (after) changes.push({ id: after.id, successors: await carrySignups(ctx, before, after) });
    }
  }
  for (const spaceId of new Set(changed.map((event) => event.spaceId))) {
    await scheduleReminders(ctx, spaceId);
    await refreshCards(ctx, spaceId, changes);
  }
}

/** Deletes events, or with null brings them back. Their sign-ups are kept, and their reminders and cards follow. */
export async function setDeletion(ctx: Workspace, spaceId: string, which: SQL | undefined, deletionId: string | null) {
  const changed = await ctx.db
    .update(events)
    .set({ deletionId, deletedAt: deletionId ? ctx.now : null })
    .where(and(eq(events.spaceId, spaceId), which))
    .returning({ id: events.id });
  if (!deletionId) await refuseTooManySeries(ctx, spaceId);
  await scheduleReminders(ctx, spaceId);
  await refreshCards(ctx, spaceId, changed);
}
