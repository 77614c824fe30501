// Released exports that no outside skill needs. They keep working, and nothing is added here.

import * as admin from './deprecated/admin.js';

export {
  /** @deprecated */
  spacesOf,
} from './access/directory.js';
export {
  /** @deprecated */
  assistantData,
} from './assistant/data.js';
export {
  /** @deprecated */
  connect as connectOpenAi,
} from './assistant/model/connection.js';
export {
  /** @deprecated */
  serverIn as openAiServerIn,
} from './assistant/model/endpoints.js';
export {
  /** @deprecated */
  assistantSettings,
} from './assistant/settings.js';
export {
  /** @deprecated */
  onPictureAllowance,
  /** @deprecated */
  serverCaps,
  /** @deprecated */
  USAGE_DAYS,
  /** @deprecated */
  usageDay,
  /** @deprecated */
  usageSince,
} from './assistant/usage.js';
export {
  /** @deprecated */
  batches,
  /** @deprecated */
  type Db,
} from './db/database.js';
export {
  /** @deprecated */
  isTemporaryAdmin,
} from './deprecated/facts.js';
export {
  /** @deprecated */
  installedIn,
  /** @deprecated */
  installSkill,
  /** @deprecated */
  nameIsTaken,
  /** @deprecated */
  uninstallSkill,
} from './extensions/installed.js';
export {
  /** @deprecated */
  MAX_SKILL_BYTES,
  /** @deprecated */
  readSkillFile,
  /** @deprecated */
  SKILL_TOO_LARGE,
} from './extensions/skill-file.js';
export {
  /** @deprecated */
  dataOfPerson,
  /** @deprecated */
  dataOfSpace,
  /** @deprecated */
  forgetPerson,
  /** @deprecated */
  rolesToGiveUp,
} from './runtime/personal-data.js';
export {
  /** @deprecated */
  Changed,
} from './sdk/errors.js';
export {
  /** @deprecated */
  joinReplies,
  /** @deprecated */
  wordsOf,
} from './sdk/reply.js';
export {
  /** @deprecated */
  storeData,
} from './sdk/store.js';
export type {
  /** @deprecated */
  Deferred,
  /** @deprecated */
  Records,
  /** @deprecated */
  SkillData,
  /** @deprecated */
  Staged,
} from './sdk/types.js';
export {
  /** @deprecated */
  admin,
};
