import type { SkillData } from '../sdk/types.js';
import { talkData } from './talks.js';
import { usageData } from './usage.js';

/** All that the assistant stores: talks and usage. */
export const assistantData: SkillData = {
  ...talkData,
  ofPerson: async (db, userId) => ({
    ...(await talkData.ofPerson(db, userId)),
    ...(await usageData.ofPerson(db, userId)),
  }),
  async forget(userId, ctx) {
    await talkData.forget(userId, ctx);
    await usageData.forget(userId, ctx);
  },
  async purge(db, now, config) {
    await talkData.purge(db, now, config);
    await usageData.purge(db, now, config);
  },
};
