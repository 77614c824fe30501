import type { SkillData } from '../sdk/types.js';
import { conversationData } from './conversations.js';
import { usageData } from './usage.js';

/** All that the assistant stores: conversations and usage. */
export const assistantData: SkillData = {
  ...conversationData,
  ofPerson: async (db, userId) => ({
    ...(await conversationData.ofPerson(db, userId)),
    ...(await usageData.ofPerson(db, userId)),
  }),
  async forget(userId, ctx) {
    await conversationData.forget(userId, ctx);
    await usageData.forget(userId, ctx);
  },
  async purge(db, now, config) {
    await conversationData.purge(db, now, config);
    await usageData.purge(db, now, config);
  },
};
