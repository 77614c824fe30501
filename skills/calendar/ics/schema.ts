import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** A calendar has at most one feed. Its secret is shown once and stored only as a hash. */
export const feeds = sqliteTable('calendar_feeds', {
  spaceId: text('space_id').primaryKey(),
  serverId: text('server_id'),
  secretHash: text('secret_hash').notNull().unique(),
  createdAt: integer('created_at').notNull(),
});
