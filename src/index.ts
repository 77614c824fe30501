// What a skill is written against, built-in or not. docs/skills.md tells of each.

export { z } from 'zod';
export type { Attachment, Member, Person, Place } from './access/directory.js';
export { OPEN_TO_ALL, type Permission } from './access/permissions.js';
export { atLeast, ROLE_NAMES, ROLES, type Role } from './access/roles.js';
export { DAY, HOUR, MINUTE, SECOND } from './clock.js';
export type { Config } from './config.js';
export * from './deprecated.js';
export { newId, shortId } from './ids.js';
export { type Language, LOCALES, type Text, type Words } from './language.js';
export { defineAction } from './sdk/action.js';
export { Forbidden, Problem } from './sdk/errors.js';
export { field, type Suggestion } from './sdk/fields.js';
export { findChannel, serverOf, userIdIn, visibleTo } from './sdk/lookup.js';
export { readTime } from './sdk/read-time.js';
export type { Button, Card, Reply, ReplyFile } from './sdk/reply.js';
export { defineSettings, type Setting } from './sdk/settings.js';
export { defineJob, defineSkill } from './sdk/skill.js';
export { defineStore, type Store } from './sdk/store.js';
export type { Action, Context, Skill } from './sdk/types.js';
export type { Job, Workspace } from './sdk/workspace.js';
export { toCsv } from './text/csv.js';
export { decodeText } from './text/decode.js';
export { channelMention, clip, excerpt, inBoth, listed, mention, plain, quoted, timestamp } from './text/markup.js';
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
