import { index, integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** What code skills keep. */
export const storeEntries = sqliteTable(
  'store_entries',
  {
    store: text('store').notNull(),
    /** The server or the space that the store is kept for. */
    scopeId: text('scope_id').notNull(),
    key: text('key').notNull(),
    serverId: text('server_id'),
    /** Null for an entry of the whole server. */
    spaceId: text('space_id'),
    /** Whose data it is. */
    userId: text('user_id'),
    personal: integer('personal', { mode: 'boolean' }).notNull(),
    json: text('json').notNull(),
    at: integer('at').notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.store, table.scopeId, table.key] }),
    index('store_entries_person').on(table.userId),
  ],
);
