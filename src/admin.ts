// What it takes to write an action that shows or changes who may do what. Its names are released: add none here.

export { findAssignments } from './access/assignments.js';
export { decide, skillWorks } from './access/decide.js';
export { factsIn, locationOf as spotOf, standIn, standingIn, type World } from './access/delegation/world.js';
export { type Channel, isLocal, membersAmong, type Server } from './access/directory.js';
export { updateProfile } from './access/people.js';
export type { Need } from './access/permissions.js';
export {
  type Assignment,
  covers,
  isLive,
  type Policy,
  type Rule,
  type Scope,
  type Target,
} from './access/policy.js';
export { ownerOf, resolve } from './access/resolve.js';
export { roleCalled } from './access/roles.js';
export type { AuditRow } from './gate/audit.js';
export { audit as auditTable } from './gate/schema.js';
export { isListed, permissionsOf } from './registry/permitted.js';
export { usagesOf } from './registry/phrases.js';
export { isAskable } from './sdk/action.js';
export { changeAccess, type Intended, review, scopeIdsOf } from './sdk/admin/change-access.js';
export {
  administered,
  ON_OR_OFF,
  onOrOff,
  placed,
  requireLastingServerAdmin,
  requireServerAdmin,
  scopeField,
  worldOf,
} from './sdk/admin/scope.js';
export {
  reasonWords,
  roleWords,
  ruleWords,
  scopeWords,
  sourceWords,
  standingWords,
  untilWords,
} from './sdk/explain.js';
export { discordRolesCalled, findDiscordRole, findServer, membersCalled } from './sdk/lookup.js';
export { readLanguage, serverSettings } from './sdk/server-settings.js';
export { roleMention } from './text/markup.js';
