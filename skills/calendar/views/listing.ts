import type { Db } from 'portner/internal';
import { type Entry, referenceTo } from '../events/entry.js';
import { entriesBetween } from '../events/store.js';
import { dateAt } from '../recurrence/index.js';

/** An occurrence for other programs: ISO instants, or dates when all-day. The end is exclusive. */
export function jsonOf(entry: Entry) {
  const { title, allDay, event } = entry;
  const written = (instant: number) => (allDay ? dateAt(instant, event.zone) : new Date(instant).toISOString());
  return { id: referenceTo(entry), title, start: written(entry.start), end: written(entry.end), allDay };
}

/** An occurrence's place in the order of a listing. It still serves after that occurrence is deleted. */
export const CURSOR = /^(-?\d{1,15})_([\da-f]{12})_(-?\d{1,15})$/;

const cursorOf = ({ start, event, originalStart }: Entry) => `${start}_${event.id}_${originalStart}`;

interface Paging {
  from: number;
  to: number;
  size: number;
  /** The `next` of the page before. */
  after?: string;
}

/** One page of the occurrences that overlap [from, to), in order. */
export async function pageOf(db: Db, spaces: readonly string[], { from, to, size, after }: Paging) {
  const [, start = -Infinity, id = '', originalStart] = CURSOR.exec(after ?? '') ?? [];
  const isLater = (entry: Entry) =>
    (entry.start - Number(start) || entry.event.id.localeCompare(id) || entry.originalStart - Number(originalStart)) >
    0;
  // Occurrences under way at the cursor are found again, so the search widens until the page is full without them.
  for (let limit = size + 100; ; limit *= 2) {
    const found = await entriesBetween(db, spaces, { from: Math.max(from, Number(start)), to, limit });
    const later = found.filter(isLater);
    if (later.length <= size && found.length === limit) continue;
    const last = later.length > size ? later[size - 1] : undefined;
    return { entries: later.slice(0, size), next: last && cursorOf(last) };
  }
}
