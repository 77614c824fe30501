import { inArray } from 'drizzle-orm';
import { batches, type Context, shortId, type Workspace } from '../../src/index.js';
import { isSeries, lastEnd, type Schedule } from './recurrence/index.js';
import { nextReminder, scheduleReminders } from './reminders.js';
import { type CalendarEvent, events } from './schema.js';
import { settings } from './settings.js';
import { LONGEST_BRIEF, NEVER, searchName } from './store.js';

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

/** Stores new and changed events, any number at once. Their reminders follow. */
export async function saveEvents(ctx: Workspace, changed: readonly CalendarEvent[]): Promise<void> {
  for (const some of batches(changed)) {
    const ids = some.map(({ id }) => id);
    await ctx.db.delete(events).where(inArray(events.id, ids));
    await ctx.db.insert(events).values(await Promise.all(some.map((event) => rowOf(event, ctx.now))));
  }
  for (const spaceId of new Set(changed.map((event) => event.spaceId))) await scheduleReminders(ctx, spaceId);
}
