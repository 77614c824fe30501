import { and, eq, inArray, isNull, lte, type SQL } from 'drizzle-orm';
import { DAY, type Workspace } from 'portner';
import type { Db, SkillData } from 'portner/internal';
import { endOf, entryAt } from './events/entry.js';
import { refreshCards } from './events/follow-changes.js';
import { liveIn } from './events/store.js';
import { pollData } from './polls/data.js';
import { events, signups } from './schema.js';
import { atOccurrence, Roster } from './sign-ups/roster.js';
import { setStatus } from './sign-ups/seats.js';
import { refreshCard } from './views/card.js';

export const UNDO_WINDOW = DAY;

const iso = (instant: number) => new Date(instant).toISOString();

async function records(db: Db, whichEvents: SQL | undefined, whichSignups: SQL | undefined) {
  const { title, place, description, start, end, allDay, zone, rrule, seats, createdBy, spaceId } = events;
  const planned = await db
    .select({ title, place, description, start, end, allDay, zone, rrule, seats, createdBy, channelId: spaceId })
    .from(events)
    .where(whichEvents)
    .orderBy(start, events.id);
  const { occurrence, userId, status, duty, attended } = signups;
  const answers = await db
    .select({ title, start, occurrence, userId, status, duty, attended, channelId: spaceId })
    .from(signups)
    .innerJoin(events, eq(events.id, signups.eventId))
    .where(whichSignups)
    .orderBy(start, events.id, occurrence, signups.turn);
  return {
    events: planned.map((event) => ({ ...event, start: iso(event.start), end: iso(event.end) })),
    signups: answers.map(({ occurrence, ...signup }) => ({ ...signup, start: iso(occurrence || signup.start) })),
  };
}

async function erase(db: Db, which: SQL | undefined): Promise<void> {
  await db.delete(signups).where(inArray(signups.eventId, db.select({ id: events.id }).from(events).where(which)));
  await db.delete(events).where(which);
}

/** The seats that they held go to whoever waits. */
async function forgetSignups(userId: string, ctx: Workspace): Promise<void> {
  const theirs = eq(signups.userId, userId);
  const held = await ctx.db
    .select({ key: signups.occurrence, event: events })
    .from(signups)
    .innerJoin(events, eq(events.id, signups.eventId))
    .where(and(theirs, isNull(events.deletedAt)));
  for (const { key, event } of held) {
    const entry = await entryAt(event, key);
    if (!entry || endOf(entry) <= ctx.now) continue;
    await setStatus(ctx, await Roster.of(ctx.db, entry), userId, 'no');
    await ctx.db.delete(signups).where(and(theirs, atOccurrence(event.id, key)));
    await refreshCard(ctx, entry);
  }
  await ctx.db.delete(signups).where(theirs);
}

/** What they planned in a DM was theirs alone. A channel keeps its events, without an organiser. */
async function forgetOrganiser(userId: string, ctx: Workspace): Promise<void> {
  const theirs = eq(events.createdBy, userId);
  await erase(ctx.db, and(theirs, isNull(events.serverId)));
  const kept = await ctx.db
    .update(events)
    .set({ createdBy: null })
    .where(theirs)
    .returning({ id: events.id, spaceId: events.spaceId });
  for (const spaceId of new Set(kept.map((event) => event.spaceId))) await refreshCards(ctx, spaceId, kept);
}

export const calendarData: SkillData = {
  ofPerson: async (db, userId) => ({
    ...(await records(db, eq(events.createdBy, userId), eq(signups.userId, userId))),
    ...(await pollData.ofPerson(db, userId)),
  }),
  ofSpace: async (db, spaceId) => ({
    ...(await records(db, liveIn([spaceId]), liveIn([spaceId]))),
    ...(await pollData.ofSpace(db, spaceId)),
  }),
  personal: ['signups'],
  async forget(userId, ctx) {
    await forgetOrganiser(userId, ctx);
    await forgetSignups(userId, ctx);
    await pollData.forget(userId, ctx);
  },
  async purge(db, now) {
    await erase(db, lte(events.deletedAt, now - UNDO_WINDOW));
    await pollData.purge(db, now);
  },
};
