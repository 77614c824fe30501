import { and, desc, eq, gte, inArray, isNotNull, lt, type SQL } from 'drizzle-orm';
import type { Place } from '../access/directory.js';
import { DAY } from '../clock.js';
import type { Config } from '../config.js';
import type { Db } from '../db/database.js';
import type { Turn } from '../gate/transport.js';
import { newId } from '../ids.js';
import type { SkillData } from '../sdk/types.js';
import { turnMessages, turns } from './schema.js';

const MAX_TURNS = 50;

export type StoredTurn = typeof turns.$inferSelect;

const oldestKept = (now: number, config: Config) => now - config.TALK_DAYS * DAY;

/** The turn that a message in this place is part of. */
export async function turnWith(db: Db, messageId: string, place: Place): Promise<StoredTurn | undefined> {
  const link = await db.select().from(turnMessages).where(eq(turnMessages.messageId, messageId)).get();
  if (link?.spaceId !== place.id) return undefined;
  return db.select().from(turns).where(eq(turns.id, link.turnId)).get();
}

async function link(db: Db, { id: turnId, serverId, spaceId }: StoredTurn, messageIds: readonly string[]) {
  if (messageIds.length === 0) return;
  const links = messageIds.map((messageId) => ({ messageId, turnId, serverId, spaceId }));
  await db.insert(turnMessages).values(links).onConflictDoNothing();
}

/** Stores the question before it is answered, so that a deletion meanwhile finds something to delete. */
export async function beginTurn(db: Db, { caller, text }: Turn, continued?: StoredTurn): Promise<StoredTurn> {
  const { id: messageId, place, member, attachments = [] } = caller.request;
  const id = newId(caller.facts.now);
  const turn = {
    id,
    conversationId: place.kind === 'channel' ? (continued?.conversationId ?? id) : place.id,
    serverId: place.serverId,
    spaceId: place.id,
    userId: member.id,
    speaker: member.name,
    question: [text, ...attachments.map(({ name }) => `(attached ${name})`)].join('\n'),
    answer: null,
    at: caller.facts.now,
  };
  await db.insert(turns).values(turn);
  await link(db, turn, messageId ? [messageId] : []);
  return turn;
}

/** A turn with no answer to remember is dropped. */
export async function finishTurn(db: Db, turn: StoredTurn, answer: string, messageIds: readonly string[]) {
  const itself = eq(turns.id, turn.id);
  if (!answer) return deleteTurns(db, itself);
  const stillThere = await db.update(turns).set({ answer }).where(itself).returning({ id: turns.id });
  if (stillThere.length > 0) await link(db, turn, messageIds);
}

/** The answered turns of the same conversation, newest first. */
export function earlierTurns(
  db: Db,
  { conversationId, spaceId, at }: StoredTurn,
  config: Config,
): Promise<StoredTurn[]> {
  const inConversation = and(eq(turns.conversationId, conversationId), eq(turns.spaceId, spaceId));
  return db
    .select()
    .from(turns)
    .where(and(inConversation, isNotNull(turns.answer), gte(turns.at, oldestKept(at, config))))
    .orderBy(desc(turns.id))
    .limit(MAX_TURNS);
}

async function deleteTurns(db: Db, which: SQL): Promise<void> {
  const ids = db.select({ id: turns.id }).from(turns).where(which);
  await db.delete(turnMessages).where(inArray(turnMessages.turnId, ids));
  await db.delete(turns).where(which);
}

async function recordsOf(db: Db, which: SQL) {
  const rows = await db.select().from(turns).where(which).orderBy(turns.id);
  return { talks: rows.map(({ id: _, at, ...turn }) => ({ ...turn, at: new Date(at).toISOString() })) };
}

export const conversationData = {
  ofPerson: (db, userId) => recordsOf(db, eq(turns.userId, userId)),
  ofSpace: (db, spaceId) => recordsOf(db, eq(turns.spaceId, spaceId)),
  personal: ['talks'],
  forget: (userId, { db }) => deleteTurns(db, eq(turns.userId, userId)),
  purge: (db, now, config) => deleteTurns(db, lt(turns.at, oldestKept(now, config))),
  // The whole turn goes, since an answer often repeats its question.
  async messagesDeleted(db, messageIds) {
    const links = await db.select().from(turnMessages).where(inArray(turnMessages.messageId, messageIds));
    const ids = links.map(({ turnId }) => turnId);
    if (ids.length > 0) await deleteTurns(db, inArray(turns.id, ids));
  },
} satisfies SkillData;
