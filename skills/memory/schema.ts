import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';

export const memories = sqliteTable(
  'memories',
  {
    /** Sorts by age. */
    id: text('id').primaryKey(),
    serverId: text('server_id'),
    channelId: text('channel_id').notNull(),
    spaceId: text('space_id').notNull(),
    /** Counted through a channel and its private threads, since a thread lists both. */
    number: integer('number').notNull(),
    fact: text('fact').notNull(),
    userId: text('user_id').notNull(),
    userName: text('user_name').notNull(),
    at: integer('at').notNull(),
  },
  (table) => [
    uniqueIndex('memories_number').on(table.channelId, table.number),
    index('memories_space').on(table.spaceId, table.id),
    index('memories_person').on(table.userId),
  ],
);

/** The search index. A table of our own, so that both databases find the same. */
export const memoryTerms = sqliteTable(
  'memory_terms',
  {
    serverId: text('server_id'),
    spaceId: text('space_id').notNull(),
    term: text('term').notNull(),
    memoryId: text('memory_id').notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.spaceId, table.term, table.memoryId] }),
    index('memory_terms_memory').on(table.memoryId),
  ],
);

export type Memory = typeof memories.$inferSelect;
