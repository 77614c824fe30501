import type { Words } from '../language.js';

export const ROLES = ['guest', 'member', 'contributor', 'admin', 'owner'] as const;
export type Role = (typeof ROLES)[number];
/** Nobody assigns `owner`. */
export type GivenRole = Exclude<Role, 'owner'>;

export const LEVELS: Readonly<Record<Role, number>> = { guest: 0, member: 1, contributor: 2, admin: 3, owner: 4 };

export const atLeast = (held: Role, needed: Role): boolean => LEVELS[held] >= LEVELS[needed];

export const isRole = (name: string): name is Role => Object.hasOwn(LEVELS, name);

export const ROLE_NAMES: Readonly<Record<Role, Words>> = {
  guest: { en: 'guest', nb: 'gjest' },
  member: { en: 'member', nb: 'medlem' },
  contributor: { en: 'contributor', nb: 'bidragsyter' },
  admin: { en: 'admin', nb: 'admin' },
  owner: { en: 'owner', nb: 'eier' },
};

/** The role that a word means, in either language. */
export function roleCalled(word: string): Role | undefined {
  const typed = word.toLowerCase();
  return ROLES.find((role) => role === typed || ROLE_NAMES[role].nb === typed);
}
