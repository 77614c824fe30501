import { sql } from 'drizzle-orm';
import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { Place } from '../access/directory.js';
import type { Role } from '../access/roles.js';
import type { Words } from '../language.js';
import type { Outgoing } from '../sdk/reply.js';
import type { Deferred, Via } from '../sdk/types.js';
import type { Recipient, Scheduled } from '../sdk/workspace.js';

export type AuditOutcome = 'allowed' | 'refused' | 'invalid' | 'asked to confirm' | 'failed';

export const audit = sqliteTable(
  'audit',
  {
    id: text('id').primaryKey(),
    at: integer('at').notNull(),
    serverId: text('server_id'),
    channelId: text('channel_id'),
    /** A private thread's own id, else the channel's. Not `space_id`, so that a row outlives its channel. */
    seenIn: text('seen_in'),
    userId: text('user_id').notNull(),
    /** Whose proposal it was. */
    askerId: text('asker_id'),
    action: text('action').notNull(),
    via: text('via').$type<Via>().notNull(),
    roleHeld: text('role_held').$type<Role>().notNull(),
    roleNeeded: text('role_needed').$type<Role>().notNull(),
    outcome: text('outcome').$type<AuditOutcome>().notNull(),
    /** The kind of fact that decided, such as `table` or `rule 3`. */
    reason: text('reason').notNull(),
    /** What an access change or a deletion did. Personal data. */
    detail: text('detail', { mode: 'json' }).$type<Words>(),
    support: integer('support', { mode: 'boolean' }).notNull().default(false),
  },
  (table) => [
    index('audit_server').on(table.serverId, table.id),
    index('audit_person').on(table.userId),
    index('audit_asker').on(table.askerId).where(sql`asker_id is not null`),
  ],
);

/** Messages and presses that have been acted on, since Discord may deliver one again. */
export const handled = sqliteTable('handled', {
  id: text('id').primaryKey(),
  at: integer('at').notNull(),
});

/** A call that waits behind a button. */
export const storedButtons = sqliteTable(
  'offers',
  {
    id: text('id').primaryKey(),
    /** Pressing one button of a group spends them all. Null for a button that works again and again. */
    groupId: text('group_id'),
    kind: text('kind').$type<'confirm' | 'cancel' | 'choice' | 'button'>().notNull(),
    serverId: text('server_id'),
    /** Null when it may be pressed wherever it was sent. */
    spaceId: text('space_id'),
    /** The only one who may press; null for anyone. */
    userId: text('user_id'),
    call: text('call', { mode: 'json' }).$type<Pick<Deferred, 'action' | 'input'> & Partial<Deferred>>().notNull(),
    /** How the call was first made. */
    via: text('via').$type<Via>().notNull(),
    expiresAt: integer('expires_at').notNull(),
  },
  (table) => [index('offers_group').on(table.groupId), index('offers_expiry').on(table.expiresAt)],
);

/** Messages that a committed change owes to somebody. */
export const outbox = sqliteTable(
  'outbox',
  {
    id: text('id').primaryKey(),
    serverId: text('server_id'),
    /** For the local chat, which only a process with a terminal can deliver to. */
    local: integer('local', { mode: 'boolean' }).notNull(),
    /** The recipient's id. Messages to one recipient leave in order. */
    lane: text('lane').notNull(),
    recipient: text('recipient', { mode: 'json' }).$type<Recipient>().notNull(),
    /** The message to edit, where it is not a new one. */
    editOf: text('edit_of'),
    message: text('message', { mode: 'json' }).$type<Outgoing>().notNull(),
    /** Pushed ahead by a claim, so that what a dead process had claimed comes due again. */
    dueAt: integer('due_at').notNull(),
    attempts: integer('attempts').notNull().default(0),
  },
  (table) => [index('outbox_due').on(table.dueAt), index('outbox_lane').on(table.lane, table.id)],
);

export const trackedMessages = sqliteTable(
  'tracked_messages',
  {
    messageId: text('message_id').primaryKey(),
    track: text('track').notNull(),
    serverId: text('server_id'),
    channelId: text('channel_id').notNull(),
    at: integer('at').notNull(),
  },
  (table) => [index('tracked_messages_track').on(table.track, table.at), index('tracked_messages_at').on(table.at)],
);

export const jobs = sqliteTable(
  'jobs',
  {
    id: text('id').primaryKey(),
    name: text('name').notNull(),
    key: text('key').notNull(),
    serverId: text('server_id'),
    spaceId: text('space_id').notNull(),
    place: text('place', { mode: 'json' }).$type<Place>().notNull(),
    payload: text('payload', { mode: 'json' }),
    as: text('acting_as', { mode: 'json' }).$type<Scheduled<unknown>['as']>(),
    dueAt: integer('due_at').notNull(),
    /** `dueAt`, or later after a claim or a failure. */
    runAt: integer('run_at').notNull(),
    attempts: integer('attempts').notNull().default(0),
  },
  (table) => [
    index('jobs_due').on(table.runAt),
    index('jobs_key').on(table.key),
    index('jobs_space').on(table.spaceId),
  ],
);

/** Servers that have removed the bot. Their data is purged unless it is invited back in time. */
export const departures = sqliteTable('departures', {
  serverId: text('server_id').primaryKey(),
  channelIds: text('channel_ids', { mode: 'json' }).$type<readonly string[]>().notNull(),
  at: integer('at').notNull(),
});
