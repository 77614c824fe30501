import { and, eq, gt, inArray, type SQL } from 'drizzle-orm';
import type { Context } from 'portner';
import { type Db, spacesOf } from 'portner/internal';
import { type Poll, polls, type Slot, type Tick, ticks } from './schema.js';

/** A slot with those whom it suits. */
export interface Option extends Slot {
  number: number;
  people: Tick[];
}

export const isOver = ({ start, end, allDay }: Slot, now: number): boolean => (allDay ? end : start) <= now;

export function openPolls({ db, place, now }: Context): Promise<Poll[]> {
  const isOpenHere = and(inArray(polls.spaceId, spacesOf(place)), gt(polls.lastEnd, now));
  return db.select().from(polls).where(isOpenHere).orderBy(polls.lastEnd, polls.id);
}

export async function optionsOf(db: Db, poll: Poll): Promise<Option[]> {
  const all = await db.select().from(ticks).where(eq(ticks.pollId, poll.id)).orderBy(ticks.at, ticks.userId);
  return poll.slots.map((slot, index) => ({
    ...slot,
    number: index + 1,
    people: all.filter((tick) => tick.slot === index + 1),
  }));
}

/** The option that suits the most people, and the earliest of those. Undefined while nobody has ticked one. */
export function bestOf(options: readonly Option[], now: number): Option | undefined {
  return options
    .filter((option) => option.people.length > 0 && !isOver(option, now))
    .sort((one, other) => other.people.length - one.people.length)[0];
}

export async function removePolls(db: Db, where: SQL): Promise<void> {
  await db.delete(ticks).where(inArray(ticks.pollId, db.select({ id: polls.id }).from(polls).where(where)));
  await db.delete(polls).where(where);
}
