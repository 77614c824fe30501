import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import type { Language, Words } from 'portner';
import type { Deferred } from 'portner/internal';

export type Status = 'open' | 'approved' | 'rejected' | 'withdrawn' | 'lapsed' | 'outdated';

export const proposals = sqliteTable(
  'proposals',
  {
    id: text('id').primaryKey(),
    serverId: text('server_id'),
    spaceId: text('space_id').notNull(),
    number: integer('number').notNull(),
    /** The channel or thread where it was made, and where its author is told. */
    placeId: text('place_id').notNull(),
    /** Null once they have asked to be forgotten. */
    authorId: text('author_id'),
    language: text('language').$type<Language>().notNull(),
    /** The author's own words, where it is not a call. */
    text: text('text'),
    /** From "Ask an admin": the call that approval runs, and the bot's words for it. */
    call: text('call', { mode: 'json' }).$type<Deferred>(),
    words: text('words', { mode: 'json' }).$type<Words>(),
    status: text('status').$type<Status>().notNull(),
    createdAt: integer('created_at').notNull(),
    lapsesAt: integer('lapses_at'),
    decidedBy: text('decided_by'),
    reason: text('reason'),
  },
  (table) => [
    uniqueIndex('proposals_number').on(table.spaceId, table.number),
    index('proposals_status').on(table.spaceId, table.status),
    index('proposals_author').on(table.authorId),
  ],
);

export const votes = sqliteTable(
  'proposal_votes',
  {
    proposalId: text('proposal_id').notNull(),
    userId: text('user_id').notNull(),
    serverId: text('server_id'),
    spaceId: text('space_id').notNull(),
    inFavour: integer('in_favour', { mode: 'boolean' }).notNull(),
  },
  (table) => [primaryKey({ columns: [table.proposalId, table.userId] })],
);

/** The files of an open proposal. Discord's address for one expires in about a day. */
export const files = sqliteTable(
  'proposal_files',
  {
    proposalId: text('proposal_id').notNull(),
    url: text('url').notNull(),
    userId: text('user_id').notNull(),
    serverId: text('server_id'),
    spaceId: text('space_id').notNull(),
    base64: text('base64').notNull(),
  },
  (table) => [index('proposal_files_proposal').on(table.proposalId)],
);
