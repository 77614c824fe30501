// What a skill is written against, built-in or not.

export { z } from 'zod';
export { locationOf } from './access/delegation/world.js';
export { type Attachment, type Member, type Person, type Place, spacesOf } from './access/directory.js';
export { OPEN_TO_ALL, type Permission } from './access/permissions.js';
export { isTemporaryAdmin, lastingStanding } from './access/resolve.js';
export { atLeast, ROLE_NAMES, ROLES, type Role } from './access/roles.js';
export * as admin from './admin.js';
export { assistantData } from './assistant/data.js';
export { connect as connectOpenAi } from './assistant/model/connection.js';
export { serverIn as openAiServerIn } from './assistant/model/endpoints.js';
export { assistantSettings } from './assistant/settings.js';
export { onPictureAllowance, serverCaps, USAGE_DAYS, usageDay, usageSince } from './assistant/usage.js';
export { DAY, HOUR, MINUTE, SECOND } from './clock.js';
export type { Config } from './config.js';
export { batches, type Db } from './db/database.js';
export { installedIn, installSkill, nameIsTaken, uninstallSkill } from './extensions/installed.js';
export { MAX_SKILL_BYTES, readSkillFile, SKILL_TOO_LARGE } from './extensions/skill-file.js';
export { activityWords } from './gate/refusal-words.js';
export { idsFrom, newId, shortId } from './ids.js';
export { type Language, LOCALES, type Words } from './language.js';
export { dataOfPerson, dataOfSpace, forgetPerson, rolesToGiveUp } from './runtime/personal-data.js';
export { defineAction } from './sdk/action.js';
export { Changed, Forbidden, Problem } from './sdk/errors.js';
export { field, type Suggestion } from './sdk/fields.js';
export { findChannel, serverOf, userIdIn, visibleTo } from './sdk/lookup.js';
export { requirePosting, warnUnlessPosting } from './sdk/posting.js';
export { readTime } from './sdk/read-time.js';
export {
  type Button,
  type Card,
  type Input,
  joinReplies,
  type Reply,
  type ReplyFile,
  wordsOf,
} from './sdk/reply.js';
export { defineSettings, type Setting } from './sdk/settings.js';
export { defineJob, defineSkill } from './sdk/skill.js';
export { defineStore, type Store, storeData } from './sdk/store.js';
export type {
  Action,
  Context,
  Deferred,
  JoinContext,
  Joined,
  Records,
  Skill,
  SkillData,
  SkillEvents,
  Staged,
} from './sdk/types.js';
export type { Job, Workspace } from './sdk/workspace.js';
export { toCsv } from './text/csv.js';
export { decodeText } from './text/decode.js';
export {
  channelMention,
  clip,
  excerpt,
  inBoth,
  listed,
  mention,
  plain,
  quoted,
  timestamp,
  withoutIds,
} from './text/markup.js';
export {
  isoDate,
  type Reading,
  readDuration,
  readWhen,
  readZone,
  splitTitle,
  timeContextOf,
  type When,
} from './time/index.js';
