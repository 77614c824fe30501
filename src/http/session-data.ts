import { eq } from 'drizzle-orm';
import type { SkillData } from '../sdk/types.js';
import { sessions } from './schema.js';

/** Console sessions are personal data too: `forget me` signs the person out. */
export const sessionData: SkillData = {
  async ofPerson(db, userId) {
    const rows = await db.select().from(sessions).where(eq(sessions.userId, userId));
    return {
      consoleSessions: rows.map(({ kind, name, serverIds, expiresAt }) => {
        return { kind, name, serverIds, until: new Date(expiresAt).toISOString() };
      }),
    };
  },
  async forget(userId, { db }) {
    await db.delete(sessions).where(eq(sessions.userId, userId));
  },
};
