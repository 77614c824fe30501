import { createHash } from 'node:crypto';
import { and, count, desc, eq, inArray, max, type SQL } from 'drizzle-orm';
import { type Context, newId, Problem } from 'portner';
import { batches, type Db, spacesOf } from 'portner/internal';
import { type Memory, memories, memoryTerms } from './schema.js';
import { speaksOfSelf, termsOf } from './terms.js';

const MAX_MEMORIES = 20_000;

type Speaker = Pick<Context, 'db' | 'now' | 'place' | 'asker'>;

export const readableIn = ({ place }: Pick<Context, 'place'>): SQL => inArray(memories.spaceId, spacesOf(place));

export async function countMemories(db: Db, where: SQL): Promise<number> {
  return (await db.select({ total: count() }).from(memories).where(where).get())?.total ?? 0;
}

export const newestMemories = (db: Db, where: SQL | undefined) =>
  db.select().from(memories).where(where).orderBy(desc(memories.id));

export const memoryNumbered = (number: number, ctx: Context): Promise<Memory | undefined> =>
  ctx.db
    .select()
    .from(memories)
    .where(and(eq(memories.channelId, ctx.place.channelId), eq(memories.number, number), readableIn(ctx)))
    .get();

/** A term that only the same fact has. "I am vegan" is a different fact from each person. */
function fingerprint(fact: string, { asker }: Speaker): string {
  const said = `${speaksOfSelf(fact) ? asker.id : ''} ${fact.toLowerCase().replace(/\s+/g, ' ')}`;
  return `=${createHash('sha256').update(said).digest('base64url').slice(0, 22)}`;
}

export async function sameMemory(fact: string, ctx: Speaker): Promise<Memory | undefined> {
  const row = await ctx.db
    .select()
    .from(memoryTerms)
    .innerJoin(memories, eq(memories.id, memoryTerms.memoryId))
    .where(and(eq(memoryTerms.spaceId, ctx.place.spaceId), eq(memoryTerms.term, fingerprint(fact, ctx))))
    .get();
  return row?.memories;
}

export async function addMemory(fact: string, ctx: Speaker): Promise<Memory> {
  const { db, now, asker } = ctx;
  const { serverId, channelId, spaceId } = ctx.place;
  const inChannel = eq(memories.channelId, channelId);
  const highest = await db
    .select({ number: max(memories.number) })
    .from(memories)
    .where(inChannel)
    .get();
  const number = (highest?.number ?? 0) + 1;
  if (number > MAX_MEMORIES && (await countMemories(db, inChannel)) >= MAX_MEMORIES) {
    throw new Problem({
      en: `This channel has ${MAX_MEMORIES} memories, which is all I keep. An admin can make room with \`forget memory\` or \`clear memory\`.`,
      nb: `Kanalen har ${MAX_MEMORIES} minner, og flere tar jeg ikke. En admin kan frigjøre plass med \`glem minne\` eller \`tøm minnet\`.`,
    });
  }
  const id = newId(now);
  const memory = { id, serverId, channelId, spaceId, number, fact, userId: asker.id, userName: asker.name, at: now };
  await db.insert(memories).values(memory);
  for (const terms of batches([fingerprint(fact, ctx), ...termsOf(fact, asker)])) {
    await db.insert(memoryTerms).values(terms.map((term) => ({ serverId, spaceId, term, memoryId: id })));
  }
  return memory;
}

export async function removeMemories(db: Db, where: SQL): Promise<void> {
  const ids = db.select({ id: memories.id }).from(memories).where(where);
  await db.delete(memoryTerms).where(inArray(memoryTerms.memoryId, ids));
  await db.delete(memories).where(where);
}
