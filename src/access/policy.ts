import type { GivenRole, Role } from './roles.js';

export type ScopeKind = 'channel' | 'category' | 'server';

export interface Scope {
  kind: ScopeKind;
  id: string;
}

/** A channel, or with nulls a whole category or server. A `Place` is one. */
export interface Location {
  serverId: string | null;
  categoryId: string | null;
  channelId: string | null;
}

export interface Assignment {
  scope: Scope;
  userId: string;
  role: GivenRole;
  /** Who gave the person this role; null when that is not known. */
  by: string | null;
  at: number | null;
  /** Null for a lasting assignment. A temporary one lies over the lasting one of the same scope. */
  expiresAt: number | null;
  /** The temporary admin with whose role this one ends. */
  sponsorId: string | null;
}

/** What is left of stepping down from an inherited role. It holds a person at member, and lifts nobody up to it. */
export const isCeiling = ({ by, userId, role, expiresAt }: Assignment): boolean =>
  by === userId && role === 'member' && expiresAt === null;

/** Who may undo a decision: its maker's equals and those above. */
export const AUTHORITIES = ['channel admin', 'server admin', 'owner'] as const;
export type Authority = (typeof AUTHORITIES)[number];

export interface Signed {
  scope: Scope;
  by: string;
  at: number;
  authority: Authority;
}

export interface Mapping extends Signed {
  discordRoleId: string;
  role: GivenRole;
}

export interface Subject {
  kind: 'user' | 'discord role';
  id: string;
}

export interface Target {
  /** `everything` is a block. */
  kind: 'permission' | 'action' | 'skill' | 'everything';
  name: string;
}

export type RuleTerms =
  | { kind: 'allow' | 'deny'; subject: Subject }
  | { kind: 'require role'; role: Role }
  | { kind: 'require discord role'; discordRoleId: string };

export type Rule = Signed & RuleTerms & { number: number; target: Target };

export interface SkillOff extends Signed {
  skill: string;
}

export type Visibility = 'public' | 'restricted' | 'hidden';
export type Route = 'moderation' | 'errors' | 'feedback';

/** All that a server has decided, but for people's assignments. Stored whole, and never changed in place. */
export interface Policy {
  /** Holds while `discordOwnerId` owns the server in Discord, and the membership that began at `joinedAt` lasts. */
  readonly namedOwner?: { userId: string; discordOwnerId: string; joinedAt?: string };
  readonly defaultRole: 'member' | 'guest';
  readonly usesDiscordPermissions: boolean;
  readonly mappings: readonly Mapping[];
  readonly rules: readonly Rule[];
  /** Numbers are not used again, so that an old listing cannot point at a new rule. */
  readonly lastRuleNumber: number;
  readonly skillsOff: readonly SkillOff[];
  readonly confinements: readonly (Signed & { skill: string; channelIds: readonly string[] })[];
  readonly visibility: Readonly<Partial<Record<string, Visibility>>>;
  readonly routes: Readonly<Partial<Record<Route, string>>>;
  readonly confidential: readonly string[];
  /** By skill, then by setting. */
  readonly settings: Readonly<Partial<Record<string, Readonly<Record<string, unknown>>>>>;
  /** An operator has stopped service here. */
  readonly inactive?: boolean;
}

export const DEFAULT_POLICY: Policy = {
  defaultRole: 'member',
  usesDiscordPermissions: true,
  mappings: [],
  rules: [],
  lastRuleNumber: 0,
  skillsOff: [],
  confinements: [],
  visibility: {},
  routes: {},
  confidential: [],
  settings: {},
};

export const WIDEST_FIRST = ['server', 'category', 'channel'] as const;

export function scopeId(location: Location, kind: ScopeKind): string | null {
  if (kind === 'channel') return location.channelId;
  return kind === 'category' ? location.categoryId : location.serverId;
}

export const covers = (scope: Scope, location: Location): boolean => scopeId(location, scope.kind) === scope.id;

export const sameScope = (a: Scope, b: Scope): boolean => a.kind === b.kind && a.id === b.id;

export const isLive = ({ expiresAt }: Assignment, now: number): boolean => expiresAt === null || expiresAt > now;
