import { index, sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** Every channel, thread and DM that any process has seen, so that none asks Discord about an id from outside. */
export const seenChannels = sqliteTable(
  'seen_channels',
  {
    id: text('id').primaryKey(),
    /** Null for a DM. */
    serverId: text('server_id'),
    /** For a thread, its channel. */
    threadOf: text('thread_of'),
  },
  (table) => [index('seen_channels_server').on(table.serverId)],
);
