import { and, between, desc, eq } from 'drizzle-orm';
import { isLocal } from '../access/directory.js';
import type { Db } from '../db/database.js';
import { newId } from '../ids.js';
import type { Outgoing, Reply } from '../sdk/reply.js';
import type { Recipient } from '../sdk/workspace.js';
import { draw } from './buttons.js';
import { outbox, trackedMessages } from './schema.js';
import type { Sent } from './transport.js';

/** The transaction that a message is owed from, and the server whose business it is. */
export interface Sender {
  db: Db;
  now: number;
  serverId: string | null;
}

export async function enqueue(sender: Sender, recipient: Recipient, reply: Reply, editOf?: string): Promise<void> {
  const { db, now, serverId } = sender;
  const lane = 'channelId' in recipient ? recipient.channelId : recipient.userId;
  const { files: _, data: __, ...message } = await draw(sender, reply);
  await db
    .insert(outbox)
    .values({ id: newId(now), serverId, local: isLocal(lane), lane, recipient, editOf, message, dueAt: now });
}

/** A channel's message for a DM instead, where its buttons would act on the DM's data and later edits do not belong. */
export const asDirectMessage = (message: Outgoing): Outgoing => ({ ...message, buttons: [], track: undefined });

/** Older copies of a card stay as they are, so that one press costs a bounded number of edits. */
const COPIES_KEPT_FRESH = 3;

export async function enqueueEdits(sender: Sender, track: string, reply: Reply): Promise<void> {
  const copies = await sender.db
    .select()
    .from(trackedMessages)
    .where(eq(trackedMessages.track, track))
    .orderBy(desc(trackedMessages.at))
    .limit(COPIES_KEPT_FRESH);
  for (const { channelId, messageId } of copies) {
    const overtaken = and(eq(outbox.lane, channelId), eq(outbox.editOf, messageId), eq(outbox.attempts, 0));
    await sender.db.delete(outbox).where(overtaken);
    await enqueue(sender, { channelId }, { ...reply, track: undefined, pings: [] }, messageId);
  }
  if (reply.track && reply.track !== track) {
    await sender.db.update(trackedMessages).set({ track: reply.track }).where(eq(trackedMessages.track, track));
  }
}

export async function tracksFrom(db: Db, prefix: string): Promise<string[]> {
  const { track } = trackedMessages;
  const rows = await db
    .selectDistinct({ track })
    .from(trackedMessages)
    .where(between(track, prefix, `${prefix}\uffff`));
  return rows.map((row) => row.track);
}

/** Remembers where a reply with a `track` key went. */
export async function trackMessage({ db, now, serverId }: Sender, { track }: Outgoing, sent?: Sent): Promise<void> {
  const messageId = sent?.messageIds.at(-1);
  if (!track || !sent || !messageId) return;
  const row = { messageId, track, serverId, channelId: sent.channelId, at: now };
  await db.insert(trackedMessages).values(row).onConflictDoUpdate({ target: trackedMessages.messageId, set: row });
}
