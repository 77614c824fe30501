import { and, desc, eq, gt, gte, inArray, isNull, like, lt, lte, type SQL } from 'drizzle-orm';
import { DAY } from 'portner';
import { batches, type Db } from 'portner/internal';
import { type CalendarEvent, events } from '../schema.js';
import { type Entry, entriesOf, nextEntry, USUAL_LENGTH } from './entry.js';

export const LONGEST_BRIEF = 7 * DAY;
/** The `lastEnd` of a series that never ends. */
export const NEVER = Date.UTC(10_000, 0);

type Spaces = readonly string[];

export const liveIn = (spaces: Spaces) => and(inArray(events.spaceId, spaces), isNull(events.deletedAt));

const select = (db: Db, spaces: Spaces, ...conditions: (SQL | undefined)[]) =>
  db
    .select()
    .from(events)
    .where(and(liveIn(spaces), ...conditions));

/** A title as it is searched for: its words in lower case, without punctuation. */
export function searchName(title: string): string {
  const lower = title.normalize('NFKC').toLowerCase();
  return (lower.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu)?.join(' ') ?? lower.replace(/[%_\\]/g, '.')).slice(0, 200);
}

export async function eventById(db: Db, spaces: Spaces, id: string): Promise<CalendarEvent | undefined> {
  return select(db, spaces, eq(events.id, id)).get();
}

export async function eventsByUid(db: Db, spaceId: string, uids: readonly string[]): Promise<CalendarEvent[]> {
  const found: CalendarEvent[] = [];
  for (const some of batches(uids, 500)) found.push(...(await select(db, [spaceId], inArray(events.uid, some))));
  return found;
}

export async function allEvents(db: Db, spaces: Spaces): Promise<CalendarEvent[]> {
  return select(db, spaces).orderBy(events.start, events.id);
}

/** Text that changes whenever an event is added, changed or removed. It costs far less than reading them. */
export async function versionOf(db: Db, spaces: Spaces): Promise<string> {
  const rows = await db
    .select({ id: events.id, updatedAt: events.updatedAt })
    .from(events)
    .where(liveIn(spaces))
    .orderBy(events.id);
  return JSON.stringify(rows);
}

const inOrder = (a: Entry, b: Entry) =>
  a.start - b.start || a.event.id.localeCompare(b.event.id) || a.originalStart - b.originalStart;

interface Window {
  from: number;
  /** May be Infinity. */
  to: number;
  limit: number;
}

/** Every event that could give one of the first `limit` occurrences in a window, by three ranges of one index. */
async function eventsAround(db: Db, spaces: Spaces, { from, to, limit }: Window): Promise<CalendarEvent[]> {
  const begun = and(gte(events.briefStart, from - LONGEST_BRIEF), lt(events.briefStart, from));
  const beginning = and(gte(events.briefStart, from), lt(events.briefStart, Math.min(to, NEVER)));
  return [
    ...(await select(db, spaces, begun, gt(events.lastEnd, from - USUAL_LENGTH))),
    ...(await select(db, spaces, beginning).orderBy(events.briefStart, events.id).limit(limit)),
    ...(await select(db, spaces, isNull(events.briefStart), gt(events.lastEnd, from - USUAL_LENGTH))),
  ];
}

/** The first `limit` occurrences that overlap [from, to), by start and then by event id. */
export async function entriesBetween(db: Db, spaces: Spaces, window: Window): Promise<Entry[]> {
  const { from, to, limit } = window;
  let found: Entry[] = [];
  let until = to;
  for (const event of await eventsAround(db, spaces, window)) {
    found.push(...(await entriesOf(event, from, until, limit)));
    if (found.length < 2 * limit) continue;
    // With a full page in hand, the series that remain need no expanding beyond it.
    found = found.sort(inOrder).slice(0, limit);
    until = Math.min(to, Math.max(from, found.at(-1)?.start ?? to) + 1);
  }
  return found.sort(inOrder).slice(0, limit);
}

/** The first `limit` events that are under way or ahead. A series comes once, so that it crowds nothing out. */
export async function entriesAhead(db: Db, spaces: Spaces, now: number, limit: number): Promise<Entry[]> {
  const around = await eventsAround(db, spaces, { from: now, to: Infinity, limit });
  const entries = await Promise.all(around.map((event) => nextEntry(event, now)));
  return entries
    .filter((entry) => entry !== undefined)
    .sort(inOrder)
    .slice(0, limit);
}

const MOST_NAMESAKES = 25;

/** Events that are not over, the soonest first, whose search name is `name` or, with `partly`, holds it. */
export async function currentEventsCalled(db: Db, spaces: Spaces, now: number, name: string, partly = false) {
  const fits = partly ? like(events.searchName, `%${name}%`) : eq(events.searchName, name);
  return select(db, spaces, fits, gt(events.lastEnd, now - USUAL_LENGTH))
    .orderBy(events.lastEnd)
    .limit(MOST_NAMESAKES);
}

/** Events with this search name that ended by `now`, the latest first. */
export async function pastEventsCalled(db: Db, spaces: Spaces, now: number, name: string) {
  return select(db, spaces, eq(events.searchName, name), lte(events.lastEnd, now))
    .orderBy(desc(events.lastEnd))
    .limit(MOST_NAMESAKES);
}
