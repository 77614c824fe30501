import type { Role } from './roles.js';

/** The least role for each built-in permission. */
export const PERMISSIONS = {
  'query:calendar': 'guest',
  'query:memory': 'member',
  'query:image': 'member',
  chat: 'member',
  'query:roles': 'member',
  'proposal:create': 'member',
  'create:event': 'contributor',
  'create:memory': 'contributor',
  rsvp: 'contributor',
  'delete:event': 'admin',
  'delete:memory': 'admin',
  'clear:channel_memory': 'admin',
  'admin:permissions': 'admin',
  'admin:skills': 'admin',
  'admin:export': 'admin',
  'proposal:approve': 'admin',
  'proposal:reject': 'admin',
  'admin:audit': 'admin',
  'owner:skills': 'owner',
  'owner:config': 'owner',
  'owner:admins': 'owner',
} as const satisfies Record<string, Role>;

/** A built-in permission, or one that a skill declares, such as `roster:notes`. */
export type Permission = keyof typeof PERMISSIONS | (`${string}:${string}` & {});

/** Stands in a permission's place for the few actions that everyone may use. */
export const OPEN_TO_ALL = 'open to all';

const LOCKED = new Set(['admin:permissions', 'admin:skills', 'admin:audit']);

export const isLocked = (permission: string): boolean => LOCKED.has(permission) || permission.startsWith('owner:');

/** A person may delete what their own DM holds. */
export const OWN_DM_PERMISSIONS: ReadonlySet<string> = new Set([
  'delete:event',
  'delete:memory',
  'clear:channel_memory',
]);

/** The skill that a permission is of no use without. */
export const HOME_SKILLS: Readonly<Partial<Record<string, string>>> = {
  'query:calendar': 'calendar',
  'create:event': 'calendar',
  'delete:event': 'calendar',
  rsvp: 'calendar',
  'query:memory': 'memory',
  'create:memory': 'memory',
  'delete:memory': 'memory',
  'clear:channel_memory': 'memory',
  'query:image': 'images',
  chat: 'assistant',
  'query:roles': 'roles',
  'proposal:create': 'proposals',
  'proposal:approve': 'proposals',
  'proposal:reject': 'proposals',
};

/** What `decide` is asked about: a permission, perhaps for one action. */
export interface Need {
  permission: Permission | typeof OPEN_TO_ALL;
  /** The least role by the table. */
  least: Role;
  /** No rule, switch or confinement touches it. */
  locked: boolean;
  action?: string;
  skill?: string;
}
