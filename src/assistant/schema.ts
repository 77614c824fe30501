import { index, integer, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';

/** A message to the bot, and what it answered. */
export const turns = sqliteTable(
  'talk_turns',
  {
    id: text('id').primaryKey(),
    /** The id of a thread or DM, or of the first turn in a chain of replies. */
    conversationId: text('talk_id').notNull(),
    serverId: text('server_id'),
    /** The very channel, thread or DM: a conversation does not reach even from a public thread to its channel. */
    spaceId: text('space_id').notNull(),
    userId: text('user_id').notNull(),
    speaker: text('speaker').notNull(),
    question: text('question').notNull(),
    /** Null while it is being answered. */
    answer: text('answer'),
    at: integer('at').notNull(),
  },
  (table) => [
    index('talk_turns_talk').on(table.conversationId, table.id),
    index('talk_turns_at').on(table.at),
    index('talk_turns_space').on(table.spaceId),
  ],
);

/** The Discord messages that a turn consists of. */
export const turnMessages = sqliteTable(
  'talk_messages',
  {
    messageId: text('message_id').primaryKey(),
    turnId: text('turn_id').notNull(),
    serverId: text('server_id'),
    spaceId: text('space_id').notNull(),
  },
  (table) => [index('talk_messages_turn').on(table.turnId), index('talk_messages_space').on(table.spaceId)],
);

/** What one person used in one place on one day. */
export const usage = sqliteTable(
  'usage',
  {
    id: text('id').primaryKey(),
    /** Empty for DMs, which share one cap. */
    serverId: text('server_id').notNull(),
    /** An ISO date in the installation's zone. */
    day: text('day').notNull(),
    /** Not `space_id`, so that deleting a channel gives no allowance back. */
    usedIn: text('used_in').notNull(),
    /** Null once the person is forgotten. */
    userId: text('user_id'),
    /** They asked to be forgotten, which must wait until the day's allowance no longer matters. */
    toForget: integer('to_forget', { mode: 'boolean' }).notNull().default(false),
    requests: integer('requests').notNull().default(0),
    pictures: integer('pictures').notNull().default(0),
    inputTokens: integer('input_tokens').notNull().default(0),
    outputTokens: integer('output_tokens').notNull().default(0),
  },
  (table) => [uniqueIndex('usage_key').on(table.serverId, table.day, table.usedIn, table.userId)],
);
