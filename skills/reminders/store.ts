import { and, eq, gt, inArray, or, type SQL } from 'drizzle-orm';
import type { Context, Workspace } from 'portner';
import { type Db, spacesOf } from 'portner/internal';
import { type Reminder, reminders } from './schema.js';

export const jobKeyOf = ({ id }: Pick<Reminder, 'id'>): string => `reminder:${id}`;

export function soonestFirst(db: Db, where: SQL | undefined): Promise<Reminder[]> {
  return db.select().from(reminders).where(where).orderBy(reminders.dueAt, reminders.number);
}

/** Only this place's, since what was said in one channel is not shown in another. A DM takes over a deleted one's. */
export function ownAhead({ db, asker, place, now }: Context): Promise<Reminder[]> {
  const takenOver = place.kind === 'dm' ? eq(reminders.spaceId, reminders.serverId) : undefined;
  const isOwn = and(eq(reminders.userId, asker.id), or(inArray(reminders.spaceId, spacesOf(place)), takenOver));
  return soonestFirst(db, and(isOwn, gt(reminders.dueAt, now)));
}

export async function removeReminders(ctx: Workspace, where: SQL): Promise<void> {
  const removed = await ctx.db.delete(reminders).where(where).returning({ id: reminders.id });
  await ctx.unschedule(...removed.map(jobKeyOf));
}
