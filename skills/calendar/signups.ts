import { and, eq } from 'drizzle-orm';
import type { Db } from '../../src/index.js';
import { type Entry, keyOf } from './entry.js';
import { type Signup, type Status, signups } from './schema.js';

const at = (entry: Entry) => and(eq(signups.eventId, entry.event.id), eq(signups.occurrence, keyOf(entry)));

/** Everyone who has answered for one occurrence, in the order that they did. */
export async function signupsOf(db: Db, entry: Entry): Promise<Signup[]> {
  return db.select().from(signups).where(at(entry)).orderBy(signups.turn);
}

export const withStatus = (all: readonly Signup[], ...wanted: Status[]): Signup[] =>
  all.filter(({ status }) => wanted.includes(status));
