import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { Language } from 'portner';

export const reminders = sqliteTable(
  'reminders',
  {
    id: text('id').primaryKey(),
    serverId: text('server_id'),
    /** The server's id, once the channel or private thread has been deleted. */
    spaceId: text('space_id').notNull(),
    userId: text('user_id').notNull(),
    /** Counted for each person, so that cancelling one does not renumber the rest. */
    number: integer('number').notNull(),
    what: text('what').notNull(),
    language: text('language').$type<Language>().notNull(),
    dueAt: integer('due_at').notNull(),
  },
  (table) => [index('reminders_person').on(table.userId), index('reminders_space').on(table.spaceId)],
);

export type Reminder = typeof reminders.$inferSelect;
