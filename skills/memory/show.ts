import { type Context, clip, isoDate, plain, type Reply, timestamp, type Words } from 'portner';
import type { Memory } from './schema.js';

export const counted = (total: number): Words =>
  total === 1 ? { en: '1 memory', nb: '1 minne' } : { en: `${total} memories`, nb: `${total} minner` };

/** A memory as the console and the exports give it. */
export const asRecord = ({ number, fact, userId, userName, at, spaceId }: Memory) => ({
  number,
  fact,
  userId,
  userName,
  at: new Date(at).toISOString(),
  channelId: spaceId,
});

/** One line a memory. The fact is quoted, so that it reads as something said and "I" as its speaker. */
export function toldToModel(found: readonly Memory[], { zone }: Context, longest = Number.POSITIVE_INFINITY): string {
  return found
    .map(({ number, userName, at, fact }) => {
      return `#${number} ${userName} said on ${isoDate(at, zone)}: ${JSON.stringify(clip(fact.replace(/\s+/g, ' '), longest))}`;
    })
    .join('\n');
}

const line = ({ number, fact, userName, at }: Memory) =>
  `**${number}.** ${plain(fact, { mentions: true })}\n-# ${plain(userName)} · ${timestamp(at, 'D')}`;

export const listing = (heading: Words, found: readonly Memory[], ctx: Context): Reply => ({
  text: [ctx.say(heading), ...found.map(line)].join('\n'),
  forModel: `${heading.en}\n${toldToModel(found, ctx)}`,
  data: { memories: found.map(asRecord) },
});
