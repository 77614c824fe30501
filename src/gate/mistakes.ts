import { and, eq, gt, lte, or } from 'drizzle-orm';
import { DAY } from '../clock.js';
import type { Db } from '../db/database.js';
import { storeEntries } from '../sdk/schema.js';
import type { Core } from './core.js';

/** No skill's store can have this name, which lacks a dot. */
const STORE = 'mistakes';
const KEPT = DAY;
const LONGEST = 600;

const ours = eq(storeEntries.store, STORE);

/** Keeps a mistake in a skill's code for `doctor`, which is another process. It outlasts the call's rollback. */
export function keepMistake({ database, clock, log }: Core, message: string): void {
  const [key, at] = [message.slice(0, LONGEST), clock.now()];
  const keep = async (db: Db) => {
    await db.delete(storeEntries).where(and(ours, or(eq(storeEntries.key, key), lte(storeEntries.at, at - KEPT))));
    await db.insert(storeEntries).values({ store: STORE, scopeId: '', key, json: 'null', personal: false, at });
  };
  database
    .transaction(keep, { lock: STORE, durable: false })
    .catch((err) => log.warn({ err }, 'Could not store a fault'));
}

export const recentMistakes = (db: Db, now: number) =>
  db
    .select({ message: storeEntries.key, at: storeEntries.at })
    .from(storeEntries)
    .where(and(ours, gt(storeEntries.at, now - KEPT)))
    .orderBy(storeEntries.at);
