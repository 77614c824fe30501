import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** Sessions of the console, and the single-use links that become one. They say who someone is, never their role. */
export const sessions = sqliteTable('sessions', {
  /** A digest of the secret, so that a copy of the database signs nobody in. */
  id: text('id').primaryKey(),
  kind: text('kind').$type<'session' | 'link'>().notNull(),
  userId: text('user_id').notNull(),
  name: text('name').notNull(),
  /** The servers that they were in at sign-in: where to look first, and no proof of anything. */
  serverIds: text('server_ids', { mode: 'json' }).$type<string[]>(),
  expiresAt: integer('expires_at').notNull(),
});
