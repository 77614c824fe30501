import { eq } from 'drizzle-orm';
import { defineJob, HOUR, mention, plain, timestamp } from 'portner';
import { reminders } from './schema.js';

const REDIRECTED = {
  en: "I couldn't post this where you set it.",
  nb: 'Jeg fikk ikke lagt den ut der du laget den.',
};

export const send = defineJob<{ id: string; byDm?: boolean }>({
  name: 'reminders.send',
  outlivesSpace: true,
  async run({ id, byDm }, ctx) {
    const [reminder] = await ctx.db.delete(reminders).where(eq(reminders.id, id)).returning();
    if (!reminder) return;
    const { userId, what, language, dueAt } = reminder;
    const heading =
      ctx.now - dueAt < HOUR
        ? { en: 'Reminder', nb: 'Påminnelse' }
        : { en: `Late reminder, due ${timestamp(dueAt)}`, nb: `Forsinket påminnelse fra ${timestamp(dueAt)}` };
    const text = `⏰ ${mention(userId)} ${heading[language]}: ${plain(what, { mentions: true })}`;
    const fallback = ctx.place.serverId ? { userId, note: REDIRECTED[language] } : undefined;
    await ctx.notify(byDm ? { userId } : { channelId: ctx.place.id, fallback }, { text, pings: [userId] });
  },
});
