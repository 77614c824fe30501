import { and, inArray } from 'drizzle-orm';
import type { Context } from 'portner';
import { batches, type Db, spacesOf } from 'portner/internal';
import { type Memory, memories, memoryTerms } from './schema.js';
import { speaksOfSelf, type Topic } from './terms.js';

export interface Found {
  memory: Memory;
  /** It has every word of the question, whole. */
  complete: boolean;
}

interface SearchLimits {
  /** How many of the newest memories are read for each term. This, not the size of the channel, sets the cost. */
  depth: number;
  limit: number;
}

type Postings = Map<string, Set<string>>;

const PARTIAL_WEIGHT = 0.5;
/** Below the best by more than this, a memory only shares a common word with the question. */
const LEAST_SHARE_OF_BEST = 0.3;

// Written by hand because neither dialect takes a limit on a union's member without the inner select.
const NEWEST_UNDER_TERM = `select term, memory_id from (select term, memory_id from memory_terms
  where space_id = ? and term = ? order by memory_id desc limit ?) as newest`;
const TERMS_AT_ONCE = 32;

async function newestUnder(db: Db, spaces: string[], terms: string[], depth: number): Promise<Postings> {
  const postings: Postings = new Map(terms.map((term) => [term, new Set()]));
  const lookUps = spaces.flatMap((space) => terms.map((term) => [space, term, depth]));
  for (const some of batches(lookUps, TERMS_AT_ONCE)) {
    const rows = await db.raw(some.map(() => NEWEST_UNDER_TERM).join(' union all '), some.flat());
    for (const [term, id] of rows) postings.get(String(term))?.add(String(id));
  }
  return postings;
}

/** An old memory that was found by a rare word may have the common ones too, beyond the depth that was read. */
async function creditCommonTerms(db: Db, spaces: string[], postings: Postings, depth: number): Promise<void> {
  const common = [...postings].filter(([, ids]) => ids.size >= depth).map(([term]) => term);
  const rarestFirst = [...postings.values()].filter(({ size }) => size < depth).sort((a, b) => a.size - b.size);
  const candidates = [...new Set(rarestFirst.flatMap((ids) => [...ids]))].slice(0, depth);
  if (!common.length || !candidates.length) return;
  const { spaceId, term, memoryId } = memoryTerms;
  const rows = await db
    .select({ term, memoryId })
    .from(memoryTerms)
    .where(and(inArray(spaceId, spaces), inArray(term, common), inArray(memoryId, candidates)));
  for (const row of rows) postings.get(row.term)?.add(row.memoryId);
}

interface Score {
  id: string;
  points: number;
  /** Topics that it has as whole words. */
  whole: number;
  /** Topics that it has at all, the asker aside. */
  shared: number;
  aboutAsker: boolean;
}

/** A topic counts for more the fewer memories have it. */
function rank(topics: readonly Topic[], postings: Postings, depth: number): Score[] {
  const under = (terms: string[]) => new Set(terms.flatMap((term) => [...(postings.get(term) ?? [])]));
  const scores = new Map<string, Score>();
  for (const topic of topics) {
    const whole = under(topic.whole);
    const any = under([...topic.whole, ...topic.partial]);
    const rarity = Math.log(1 + depth / any.size);
    for (const id of any) {
      const score = scores.get(id) ?? { id, points: 0, whole: 0, shared: 0, aboutAsker: false };
      score.points += whole.has(id) ? rarity : rarity * PARTIAL_WEIGHT;
      if (whole.has(id)) score.whole++;
      if (topic.isAsker) score.aboutAsker = true;
      else score.shared++;
      scores.set(id, score);
    }
  }
  const ranked = [...scores.values()].sort((a, b) => b.points - a.points || (a.id < b.id ? 1 : -1));
  return ranked.filter(({ points }) => points >= (ranked[0]?.points ?? 0) * LEAST_SHARE_OF_BEST);
}

/** The memories of this place that best fit the topics, the best first. */
export async function search(
  topics: readonly Topic[],
  { db, place }: Pick<Context, 'db' | 'place'>,
  { depth, limit }: SearchLimits,
): Promise<Found[]> {
  const spaces = spacesOf(place);
  const terms = [...new Set(topics.flatMap(({ whole, partial }) => [...whole, ...partial]))];
  const postings = await newestUnder(db, spaces, terms, depth);
  await creditCommonTerms(db, spaces, postings, depth);
  const best = rank(topics, postings, depth).slice(0, limit * 2);
  if (!best.length) return [];

  const ids = best.map(({ id }) => id);
  const rows = await db.select().from(memories).where(inArray(memories.id, ids));
  // Someone else's "I like…" is no answer to "What do I like?" when the asker's own fits as well.
  const ownFit = Math.max(0, ...best.filter(({ aboutAsker }) => aboutAsker).map(({ shared }) => shared));
  return best
    .flatMap(({ id, whole, shared, aboutAsker }) => {
      const memory = rows.find((row) => row.id === id);
      if (!memory || (!aboutAsker && shared <= ownFit && speaksOfSelf(memory.fact))) return [];
      return [{ memory, complete: whole === topics.length }];
    })
    .slice(0, limit);
}
