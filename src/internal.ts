// 'portner/internal': what only the built-in skills need. It promises nothing, and may change in any release.

export { locationOf } from './access/delegation/world.js';
export { spacesOf } from './access/directory.js';
export { isTemporaryAdmin, lastingStanding } from './access/resolve.js';
export * as admin from './admin.js';
export { assistantData } from './assistant/data.js';
export { connect as connectOpenAi } from './assistant/model/connection.js';
export { serverIn as openAiServerIn } from './assistant/model/endpoints.js';
export { assistantSettings } from './assistant/settings.js';
export { onPictureAllowance, serverCaps, USAGE_DAYS, usageDay, usageSince } from './assistant/usage.js';
export { batches, type Db } from './db/database.js';
export { installedIn, installSkill, nameIsTaken, uninstallSkill } from './extensions/installed.js';
export { MAX_SKILL_BYTES, readSkillFile, SKILL_TOO_LARGE } from './extensions/skill-file.js';
export { activityWords } from './gate/refusal-words.js';
export { idsFrom } from './ids.js';
export { dataOfPerson, dataOfSpace, forgetPerson, rolesToGiveUp } from './runtime/personal-data.js';
export { Changed } from './sdk/errors.js';
export { requirePosting, warnUnlessPosting } from './sdk/posting.js';
export { type Input, joinReplies, wordsOf } from './sdk/reply.js';
export { storeData } from './sdk/store.js';
export type { Deferred, JoinContext, Joined, SkillData, SkillEvents, Staged } from './sdk/types.js';
export { withoutIds } from './text/markup.js';
