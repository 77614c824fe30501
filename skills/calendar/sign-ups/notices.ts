import { and, eq, gte, inArray, ne, or } from 'drizzle-orm';
import { type Button, type Context, mention, type Words, type Workspace } from 'portner';
import { batches, warnUnlessPosting } from 'portner/internal';
import { type CalendarEvent, signups } from '../schema.js';

/** So many mentions fit in one message beside its text. */
const PINGS_A_MESSAGE = 50;

const NO_NOTICES = {
  en: 'No reminders or notices will be posted.',
  nb: 'Det kommer ingen påminnelser eller beskjeder.',
};
const warned = new WeakSet<Context>();

/** Adds a warning to the reply, once, if the event's channel would not take what is announced there. */
export function warnIfUnannounced(ctx: Context, { spaceId, postId }: CalendarEvent): void {
  if (warned.has(ctx) || !ctx.place.serverId) return;
  warned.add(ctx);
  warnUnlessPosting(ctx, postId ?? spaceId, NO_NOTICES);
}

/** Says something in the event's channel, and pings these people and nobody else. */
export async function announce(
  ctx: Workspace,
  { spaceId, postId, language }: CalendarEvent,
  words: Words,
  people: readonly { userId: string }[],
  buttons?: Button[],
): Promise<void> {
  const userIds = [...new Set(people.map(({ userId }) => userId))];
  for (const pings of userIds.length ? batches(userIds, PINGS_A_MESSAGE) : [[]]) {
    const text = `${words[language]}\n${pings.map(mention).join(' ')}`.trim();
    await ctx.notify({ channelId: postId ?? spaceId }, { text, pings, buttons });
  }
}

/** Tells a change to those who count on the event: on one occurrence of it, or else on any that is ahead. */
export async function tellAttendees(ctx: Context, event: CalendarEvent, words: Words, key?: number): Promise<void> {
  const ahead = or(eq(signups.occurrence, 0), gte(signups.occurrence, ctx.now));
  const people = await ctx.db
    .select({ userId: signups.userId })
    .from(signups)
    .where(
      and(
        eq(signups.eventId, event.id),
        key === undefined ? ahead : eq(signups.occurrence, key),
        inArray(signups.status, ['going', 'waiting', 'pending']),
        ne(signups.userId, ctx.actor.id),
      ),
    )
    .orderBy(signups.turn);
  if (!people.length) return;
  await announce(ctx, event, words, people);
  warnIfUnannounced(ctx, event);
}
