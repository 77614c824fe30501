// 'portner/internal': what only the built-in skills need. It promises nothing, and may change in any release.

export { locationOf } from './access/delegation/world.js';
export { absentMember, spacesOf } from './access/directory.js';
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
export type { BuiltInSkill } from './sdk/built-in.js';
export { Changed } from './sdk/errors.js';
export { type Finding, fault, ok, warning } from './sdk/finding.js';
export { type Importer, type ImportTarget, type Row, Skip, Tally } from './sdk/importer.js';
export * as cells from './sdk/importer-cells.js';
export { requirePosting, warnUnlessPosting } from './sdk/posting.js';
export { type Input, joinReplies, wordsOf } from './sdk/reply.js';
export { defineRoute, HttpError, type Route, type RouteServices, snowflake } from './sdk/route.js';
export { serverDefaults } from './sdk/server-settings.js';
export { storeData } from './sdk/store.js';
export type { Deferred, JoinContext, Joined, SkillData, SkillEvents, Staged } from './sdk/types.js';
export { withoutIds } from './text/markup.js';
