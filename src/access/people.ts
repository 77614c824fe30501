import { eq } from 'drizzle-orm';
import type { Db } from '../db/database.js';
import { people } from './schema.js';

export type Profile = typeof people.$inferSelect;

export const profileOf = (db: Db, userId: string): Promise<Profile | undefined> =>
  db.select().from(people).where(eq(people.userId, userId)).get();

export async function updateProfile(db: Db, userId: string, changes: Partial<Omit<Profile, 'userId'>>): Promise<void> {
  await db
    .insert(people)
    .values({ userId, ...changes })
    .onConflictDoUpdate({ target: people.userId, set: changes });
}
