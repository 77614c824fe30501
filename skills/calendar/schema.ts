import { index, integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { Language } from 'portner';
import type { Override } from './recurrence/index.js';

export const events = sqliteTable(
  'calendar_events',
  {
    id: text('id').primaryKey(),
    serverId: text('server_id'),
    spaceId: text('space_id').notNull(),
    /** The forum post that it was made in. Its notices go there, since a forum itself takes no messages. */
    postId: text('post_id'),
    /** Its name in calendar files. */
    uid: text('uid').notNull(),
    title: text('title').notNull(),
    place: text('place'),
    description: text('description'),
    /** The language of its card and its notices. */
    language: text('language').$type<Language>().notNull(),
    /** Null once the organiser has asked to be forgotten. */
    createdBy: text('created_by'),
    updatedAt: integer('updated_at').notNull(),

    start: integer('starts_at').notNull(),
    /** The same as `start` when no end was given. */
    end: integer('ends_at').notNull(),
    allDay: integer('all_day', { mode: 'boolean' }).notNull(),
    zone: text('zone').notNull(),
    rrule: text('rrule'),
    extraDates: text('extra_dates', { mode: 'json' }).$type<readonly number[]>(),
    skippedDates: text('skipped_dates', { mode: 'json' }).$type<readonly number[]>(),
    overrides: text('overrides', { mode: 'json' }).$type<Readonly<Record<string, Override>>>(),

    seats: integer('seats'),
    needsApproval: integer('needs_approval', { mode: 'boolean' }).notNull(),
    /** How long before each start a reminder is sent, in milliseconds. */
    reminders: text('reminders', { mode: 'json' }).$type<readonly number[]>().notNull(),

    deletedAt: integer('deleted_at'),
    /** Shared by the events that one command deleted, so that one undo brings them back. */
    deletionId: text('deletion_id'),

    // `saveEvents` derives the rest, so that no query has to read past events or expand a series.
    searchName: text('search_name').notNull(),
    /** The start of a single event of at most a week; null for longer ones and for series. */
    briefStart: integer('brief_start'),
    lastEnd: integer('last_end').notNull(),
    remindAt: integer('remind_at'),
  },
  (table) => [
    index('calendar_events_start').on(table.spaceId, table.briefStart, table.lastEnd),
    index('calendar_events_end').on(table.spaceId, table.lastEnd),
    index('calendar_events_name').on(table.spaceId, table.searchName, table.lastEnd),
    index('calendar_events_uid').on(table.spaceId, table.uid),
    index('calendar_events_reminder').on(table.spaceId, table.remindAt),
    index('calendar_events_deleted').on(table.deletedAt),
  ],
);

/** `waiting` is for a seat, `pending` for the organiser's approval. */
export type Status = 'going' | 'waiting' | 'pending' | 'maybe' | 'no';

export const signups = sqliteTable(
  'calendar_signups',
  {
    eventId: text('event_id').notNull(),
    /** The original start of an occurrence of a series. For a single event it is 0, so that a move keeps it. */
    occurrence: integer('occurrence').notNull(),
    userId: text('user_id').notNull(),
    serverId: text('server_id'),
    spaceId: text('space_id').notNull(),
    /** Null for someone who has a duty or turned up, but never answered. */
    status: text('status').$type<Status>(),
    /** Counts up within an occurrence: the order of the lists. */
    turn: integer('turn').notNull(),
    duty: text('duty'),
    attended: integer('attended', { mode: 'boolean' }),
  },
  (table) => [
    primaryKey({ columns: [table.eventId, table.occurrence, table.userId] }),
    index('calendar_signups_user').on(table.userId, table.spaceId),
    index('calendar_signups_space').on(table.spaceId),
  ],
);

type Derived = 'searchName' | 'briefStart' | 'lastEnd' | 'remindAt';

export type CalendarEvent = Omit<typeof events.$inferSelect, Derived>;
export type Signup = typeof signups.$inferSelect;
