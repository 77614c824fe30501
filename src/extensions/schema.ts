import { primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** The bodies of the SKILL.md files that owners have installed. Their headers are in the server's policy. */
export const installedSkills = sqliteTable(
  'installed_skills',
  {
    serverId: text('server_id').notNull(),
    name: text('name').notNull(),
    body: text('body').notNull(),
  },
  (table) => [primaryKey({ columns: [table.serverId, table.name] })],
);
