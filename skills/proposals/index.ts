import { and, eq } from 'drizzle-orm';
import { defineSkill } from 'portner';
import type { SkillData } from 'portner/internal';
import { ask, create, lapse, list, vote, withdraw } from './propose.js';
import { queue } from './queue.js';
import { files, proposals as table, votes } from './schema.js';
import { approve, reject } from './verdicts.js';

const data: SkillData = {
  ofPerson: async (db, userId) => ({
    proposals: await db.select().from(table).where(eq(table.authorId, userId)),
    verdicts: await db
      .select({ spaceId: table.spaceId, number: table.number, status: table.status, reason: table.reason })
      .from(table)
      .where(eq(table.decidedBy, userId)),
    votes: await db.select().from(votes).where(eq(votes.userId, userId)),
  }),
  async forget(userId, { db }) {
    const theirs = eq(table.authorId, userId);
    await db
      .update(table)
      .set({ status: 'withdrawn' })
      .where(and(theirs, eq(table.status, 'open')));
    // The rows stay, so that no number is given out twice.
    await db.update(table).set({ authorId: null, text: null, call: null, words: null }).where(theirs);
    await db.update(table).set({ decidedBy: null, reason: null }).where(eq(table.decidedBy, userId));
    await db.delete(files).where(eq(files.userId, userId));
    await db.delete(votes).where(eq(votes.userId, userId));
  },
  async ofSpace(db, spaceId) {
    const rows = await db.select().from(table).where(eq(table.spaceId, spaceId)).orderBy(table.number);
    return {
      proposals: rows.map(({ call: _, words, text, ...row }) => ({
        ...row,
        text: text ?? words?.[row.language] ?? null,
      })),
      votes: await db.select().from(votes).where(eq(votes.spaceId, spaceId)),
    };
  },
};

export const proposals = defineSkill({
  name: 'proposals',
  title: { en: 'proposals', nb: 'forslag' },
  summary: { en: 'Anyone proposes, admins decide', nb: 'Alle kan foreslå, en admin avgjør' },
  actions: [create, list, vote, withdraw, approve, reject, ask, queue],
  jobs: [lapse],
  data,
});
