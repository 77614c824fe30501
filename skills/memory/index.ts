import { eq, type SQL } from 'drizzle-orm';
import type { BuiltInSkill, Db } from 'portner/internal';
import { clear, forget } from './forget.js';
import { list, memoriesForPrompt, recall } from './recall.js';
import { remember } from './remember.js';
import { memories } from './schema.js';
import { asRecord } from './show.js';
import { newestMemories, removeMemories } from './store.js';

const records = async (db: Db, where: SQL) => ({ memories: (await newestMemories(db, where)).map(asRecord) });

export const memory: BuiltInSkill = {
  name: 'memory',
  title: { en: 'memory', nb: 'minne' },
  summary: { en: 'Facts that a channel wants kept', nb: 'Det kanalen vil at jeg skal huske' },
  actions: [remember, recall, list, forget, clear],
  prompt: memoriesForPrompt,
  data: {
    ofPerson: (db, userId) => records(db, eq(memories.userId, userId)),
    ofSpace: (db, spaceId) => records(db, eq(memories.spaceId, spaceId)),
    forget: (userId, { db }) => removeMemories(db, eq(memories.userId, userId)),
  },
  importers: { bottus: () => import('./bottus.js') },
};
