import { index, integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { Language } from 'portner';
import type { Period } from '../recurrence/index.js';

export type Slot = Period & { zone: string };

/** Open polls only: closing one deletes it, ticks and all. */
export const polls = sqliteTable(
  'calendar_polls',
  {
    id: text('id').primaryKey(),
    serverId: text('server_id'),
    spaceId: text('space_id').notNull(),
    title: text('title').notNull(),
    language: text('language').$type<Language>().notNull(),
    /** Null once the proposer has asked to be forgotten. */
    createdBy: text('created_by'),
    /** Earliest first. People know them by their place in this list, from 1. */
    slots: text('slots', { mode: 'json' }).$type<readonly Slot[]>().notNull(),
    lastEnd: integer('last_end').notNull(),
  },
  (table) => [index('calendar_polls_space').on(table.spaceId, table.lastEnd)],
);

export const ticks = sqliteTable(
  'calendar_poll_ticks',
  {
    pollId: text('poll_id').notNull(),
    slot: integer('slot').notNull(),
    userId: text('user_id').notNull(),
    serverId: text('server_id'),
    spaceId: text('space_id').notNull(),
    at: integer('at').notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.pollId, table.slot, table.userId] }),
    index('calendar_poll_ticks_user').on(table.userId),
  ],
);

export type Poll = typeof polls.$inferSelect;
export type Tick = typeof ticks.$inferSelect;
