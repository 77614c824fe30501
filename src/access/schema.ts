import { index, integer, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import type { Language } from '../language.js';
import type { Policy, ScopeKind } from './policy.js';
import type { GivenRole } from './roles.js';

/** Lasting channel assignments. The columns are public: other programs may read and write them. */
export const channelUserRoles = sqliteTable(
  'channel_user_roles',
  {
    id: text('id').primaryKey(),
    channelId: text('channel_id').notNull(),
    userId: text('user_id').notNull(),
    role: text('role').notNull().default('member'),
    assignedBy: text('assigned_by'),
    /** Unix seconds. Every other time in the database is in milliseconds. */
    assignedAt: integer('assigned_at'),
  },
  (table) => [
    uniqueIndex('channel_user_roles_person').on(table.channelId, table.userId),
    // Holds all that a decision reads, which spares it a second look-up in a large table.
    index('channel_user_roles_facts').on(table.userId, table.channelId, table.role, table.assignedBy, table.assignedAt),
  ],
);

/** Every other assignment: temporary ones, and those on a category or a server. */
export const scopedRoles = sqliteTable(
  'scoped_roles',
  {
    id: text('id').primaryKey(),
    serverId: text('server_id').notNull(),
    scopeKind: text('scope_kind').$type<ScopeKind>().notNull(),
    scopeId: text('scope_id').notNull(),
    userId: text('user_id').notNull(),
    role: text('role').$type<GivenRole>().notNull(),
    assignedBy: text('assigned_by'),
    assignedAt: integer('assigned_at'),
    expiresAt: integer('expires_at'),
    sponsorId: text('sponsor_id'),
  },
  (table) => [
    index('scoped_roles_person').on(table.serverId, table.userId),
    index('scoped_roles_scope').on(table.scopeId),
  ],
);

export const policies = sqliteTable('policies', {
  serverId: text('server_id').primaryKey(),
  /** New at every change, so that one small read tells whether a cached policy still holds. */
  version: text('version').notNull(),
  policy: text('policy', { mode: 'json' }).$type<Policy>().notNull(),
});

/** What holds for a person in every server. */
export const people = sqliteTable('people', {
  userId: text('user_id').primaryKey(),
  language: text('language').$type<Language>(),
  zone: text('zone'),
  operatorSince: integer('operator_since'),
  /** Set by an operator. */
  blockedAt: integer('blocked_at'),
  supportServerId: text('support_server_id'),
  supportReason: text('support_reason'),
  supportUntil: integer('support_until'),
});
