import { primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** The local chat's people and channels, stored so that the console shows them from any process. */
export const localNames = sqliteTable(
  'local_names',
  {
    kind: text('kind').$type<'person' | 'channel'>().notNull(),
    id: text('id').notNull(),
    name: text('name').notNull(),
  },
  (table) => [primaryKey({ columns: [table.kind, table.id] })],
);
