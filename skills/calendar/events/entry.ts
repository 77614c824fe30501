import { HOUR } from 'portner';
import { isSeries, type Occurrence, occurrenceAt, occurrences, type Period } from '../recurrence/index.js';
import type { CalendarEvent } from '../schema.js';

/** One occurrence of an event, with the texts that hold for it. */
export interface Entry extends Occurrence {
  event: CalendarEvent;
  title: string;
}

/** How long an event without an end is taken to last. */
export const USUAL_LENGTH = HOUR;

export const endOf = ({ start, end }: Period): number => (end > start ? end : start + USUAL_LENGTH);

export const entryOf = (event: CalendarEvent, occurrence: Occurrence): Entry => ({
  ...occurrence,
  event,
  title: occurrence.title ?? event.title,
  place: occurrence.place ?? event.place ?? undefined,
  description: occurrence.description ?? event.description ?? undefined,
});

export async function entriesOf(event: CalendarEvent, from: number, to: number, limit: number): Promise<Entry[]> {
  return (await occurrences(event, from, to, limit)).map((occurrence) => entryOf(event, occurrence));
}

/** The first `limit` occurrences that start from `from` on, as they would be if none were skipped or moved. */
export async function regularEntries(event: CalendarEvent, from: number, limit: number): Promise<Entry[]> {
  const entries = await entriesOf({ ...event, skippedDates: null, overrides: null }, from, Infinity, limit + 10);
  return entries.filter(({ start }) => start >= from).slice(0, limit);
}

/** What sign-ups and cards know an occurrence by. */
export const keyOf = ({ event, originalStart }: Entry): number => (isSeries(event) ? originalStart : 0);

export async function entryAt(event: CalendarEvent, key: number): Promise<Entry | undefined> {
  const occurrence = await occurrenceAt(event, isSeries(event) ? key : event.start);
  return occurrence && entryOf(event, occurrence);
}

/** What a button or an autocomplete choice gives as `event` to mean this very occurrence. */
export const referenceTo = (entry: Entry): string =>
  isSeries(entry.event) ? `${entry.event.id}@${entry.originalStart}` : entry.event.id;

export function readReference(text: string): { id: string; key?: number } | undefined {
  const [, id, key] = /^([\da-f]{12})(?:@(-?\d{1,15}))?$/.exec(text) ?? [];
  return id ? { id, key: key ? Number(key) : undefined } : undefined;
}

/** The occurrence that is under way or comes next. */
export async function nextEntry(event: CalendarEvent, now: number): Promise<Entry | undefined> {
  const near = await entriesOf(event, now - USUAL_LENGTH, now, 100);
  return near.find((entry) => endOf(entry) > now) ?? (await entriesOf(event, now, Infinity, 1))[0];
}

/** The last occurrence that had begun by `now`. */
export async function latestEntry(event: CalendarEvent, now: number): Promise<Entry | undefined> {
  if (!isSeries(event)) return event.start <= now ? entryAt(event, 0) : undefined;
  // Looking back in widening steps spares expanding a long series from its start.
  for (let span = HOUR; ; span *= 8) {
    const latest = (await entriesOf(event, now - span, now + 1, 5000)).at(-1);
    if (latest || now - span < event.start) return latest;
  }
}
