import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** What operators keep about a server. Whether it is active is in its policy, where decisions read it. */
export const serverLinks = sqliteTable('server_links', {
  serverId: text('server_id').primaryKey(),
  organisation: text('organisation'),
  /** As last seen. */
  name: text('name').notNull(),
  checkedAt: integer('checked_at').notNull(),
});
