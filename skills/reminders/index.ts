import { eq, lt, type SQL } from 'drizzle-orm';
import { DAY, defineSkill } from 'portner';
import type { Db } from 'portner/internal';
import { cancel, list } from './manage.js';
import { reminders as table } from './schema.js';
import { send } from './send.js';
import { set } from './set.js';
import { removeReminders, soonestFirst } from './store.js';

/** A reminder stays unsent when its owner has lost the permission. The wait lets a bot that was down send it first. */
const UNSENT_KEPT = 30 * DAY;

async function records(db: Db, where: SQL) {
  const rows = await soonestFirst(db, where);
  return {
    reminders: rows.map(({ userId, serverId, spaceId, what, dueAt }) => ({
      userId,
      channelId: spaceId === serverId ? null : spaceId,
      what,
      dueAt: new Date(dueAt).toISOString(),
    })),
  };
}

export const reminders = defineSkill({
  name: 'reminders',
  title: { en: 'reminders', nb: 'påminnelser' },
  summary: { en: 'Reminders for yourself', nb: 'Påminnelser til deg selv' },
  permissions: { 'create:reminder': 'member' },
  activities: { 'create:reminder': { en: 'Using reminders', nb: 'Å bruke påminnelser' } },
  actions: [set, list, cancel],
  jobs: [send],
  data: {
    ofPerson: (db, userId) => records(db, eq(table.userId, userId)),
    ofSpace: (db, spaceId) => records(db, eq(table.spaceId, spaceId)),
    personal: ['reminders'],
    forget: (userId, ctx) => removeReminders(ctx, eq(table.userId, userId)),
    async spaceDeleted(db, spaceId, serverId) {
      await db.update(table).set({ spaceId: serverId }).where(eq(table.spaceId, spaceId));
    },
    async purge(db, now) {
      await db.delete(table).where(lt(table.dueAt, now - UNSENT_KEPT));
    },
  },
});
