import { eq, lt, type SQL } from 'drizzle-orm';
import type { Db, SkillData } from 'portner/internal';
import { polls, ticks } from './schema.js';
import { phraseOf } from './slots.js';
import { removePolls } from './store.js';

async function records(db: Db, whichPolls: SQL, whichTicks: SQL) {
  const proposed = await db.select().from(polls).where(whichPolls).orderBy(polls.lastEnd, polls.id);
  const ticked = await db
    .select({
      title: polls.title,
      slots: polls.slots,
      slot: ticks.slot,
      userId: ticks.userId,
      channelId: ticks.spaceId,
    })
    .from(ticks)
    .innerJoin(polls, eq(polls.id, ticks.pollId))
    .where(whichTicks)
    .orderBy(ticks.pollId, ticks.slot, ticks.userId);
  return {
    polls: proposed.map(({ title, createdBy, spaceId, slots }) => ({
      title,
      createdBy,
      channelId: spaceId,
      times: slots.map(phraseOf).join('; '),
    })),
    ticks: ticked.map(({ slots, slot, ...tick }) => ({ ...tick, time: slots.map(phraseOf)[slot - 1] })),
  };
}

export const pollData = {
  ofPerson: (db, userId) => records(db, eq(polls.createdBy, userId), eq(ticks.userId, userId)),
  ofSpace: (db, spaceId) => records(db, eq(polls.spaceId, spaceId), eq(ticks.spaceId, spaceId)),
  async forget(userId, { db }) {
    await db.delete(ticks).where(eq(ticks.userId, userId));
    await db.update(polls).set({ createdBy: null }).where(eq(polls.createdBy, userId));
  },
  purge: (db, now) => removePolls(db, lt(polls.lastEnd, now)),
} satisfies SkillData;
