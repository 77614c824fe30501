import { type Button, batches, mention, type Words, type Workspace } from '../../src/index.js';
import type { CalendarEvent } from './schema.js';

/** So many mentions fit in one message beside its text. */
const PINGS_A_MESSAGE = 50;

/** Says something in the event's channel, and pings these people and nobody else. */
export async function announce(
  ctx: Workspace,
  { spaceId, language }: CalendarEvent,
  words: Words,
  people: readonly { userId: string }[],
  buttons?: Button[],
): Promise<void> {
  const userIds = [...new Set(people.map(({ userId }) => userId))];
  for (const pings of userIds.length ? batches(userIds, PINGS_A_MESSAGE) : [[]]) {
    const text = `${words[language]}\n${pings.map(mention).join(' ')}`.trim();
    await ctx.notify({ channelId: spaceId }, { text, pings, buttons });
  }
}
