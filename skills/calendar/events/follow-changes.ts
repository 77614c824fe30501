import { inArray } from 'drizzle-orm';
import type { Workspace } from 'portner';
import { batches } from 'portner/internal';
import { isSeries } from '../recurrence/index.js';
import { type CalendarEvent, events, signups } from '../schema.js';
import { atOccurrence } from '../sign-ups/roster.js';
import { cancelledCard, cardsIn, eventCard } from '../views/card.js';
import { endOf, entryAt, keyOf, regularEntries } from './entry.js';

// What has to follow an event when it changes.

/** For each coming occurrence that a change did away with, the key of the one that took its place. */
type Successors = ReadonlyMap<number, number>;

const OCCURRENCES_FOLLOWED = 120;

async function comingKeys(event: CalendarEvent, now: number): Promise<number[]> {
  if (!isSeries(event)) return [0];
  return (await regularEntries(event, now, OCCURRENCES_FOLLOWED)).map(keyOf);
}

/** The first coming occurrence is succeeded by the first, the second by the second, and so on. */
export async function successorsOf(before: CalendarEvent, after: CalendarEvent, now: number): Promise<Successors> {
  const keepsRule = before.start === after.start && before.rrule === after.rrule && before.zone === after.zone;
  if (isSeries(before) === isSeries(after) && (keepsRule || !isSeries(after))) return new Map();
  const [old, fresh] = [await comingKeys(before, now), await comingKeys(after, now)];
  return new Map(
    old.flatMap((key, index) => {
      const next = fresh[index];
      return next === undefined || fresh.includes(key) || old.includes(next) ? [] : [[key, next] as const];
    }),
  );
}

export async function carrySignups({ db, now }: Workspace, before: CalendarEvent, after: CalendarEvent) {
  const successors = await successorsOf(before, after, now);
  for (const [key, next] of successors) {
    await db.delete(signups).where(atOccurrence(after.id, next));
    await db.update(signups).set({ occurrence: next }).where(atOccurrence(after.id, key));
  }
  return successors;
}

export interface Change {
  id: string;
  successors?: Successors;
}

/** Redraws the cards of changed events. Cards of what is over are left as they were. */
export async function refreshCards(ctx: Workspace, spaceId: string, changes: readonly Change[]): Promise<void> {
  const changed = new Map(changes.map(({ id, successors }) => [id, successors]));
  if (!changed.size) return;
  const prefix = cardsIn(spaceId);
  const [onlyId = ''] = changed.size === 1 ? changed.keys() : [];
  const cards = (await ctx.tracked(prefix + onlyId)).flatMap((track) => {
    const [id = '', key] = track.slice(prefix.length).split(':');
    return changed.has(id) ? [{ track, id, key: Number(key) }] : [];
  });
  for (const some of batches(cards)) {
    const ids = some.map(({ id }) => id);
    const shown = await ctx.db.select().from(events).where(inArray(events.id, ids));
    for (const { track, id, key } of some) {
      const event = shown.find((each) => each.id === id);
      if (!event) continue;
      const entry = await entryAt(event, changed.get(id)?.get(key) ?? key);
      if ((entry ? endOf(entry) : key) <= ctx.now) continue;
      await ctx.refresh(track, entry && !event.deletedAt ? await eventCard(ctx.db, entry) : cancelledCard(event));
    }
  }
}
