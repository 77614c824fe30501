import { eq } from 'drizzle-orm';
import { defineJob, HOUR, mention, plain, timestamp } from '../../src/index.js';
import { reminders } from './schema.js';

export const send = defineJob<{ id: string }>({
  name: 'reminders.send',
  async run({ id }, ctx) {
    const [reminder] = await ctx.db.delete(reminders).where(eq(reminders.id, id)).returning();
    if (!reminder) return;
    const { userId, what, language, dueAt } = reminder;
    const heading =
      ctx.now - dueAt < HOUR
        ? { en: 'Reminder', nb: 'Påminnelse' }
        : { en: `Late reminder, due ${timestamp(dueAt)}`, nb: `Forsinket påminnelse fra ${timestamp(dueAt)}` };
    const text = `⏰ ${mention(userId)} ${heading[language]}: ${plain(what, { mentions: true })}`;
    await ctx.notify({ channelId: ctx.place.id }, { text, pings: [userId] });
  },
});
