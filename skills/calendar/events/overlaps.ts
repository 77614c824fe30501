import type { Context } from 'portner';
import { spacesOf } from 'portner/internal';
import { bold, someOf, whenOf } from '../views/wording.js';
import { type Entry, endOf, USUAL_LENGTH } from './entry.js';
import { entriesBetween } from './store.js';

/** How far into a new or moved series a clash is looked for. */
export const OCCURRENCES_CHECKED = 6;
const CLASHES_SHOWN = 3;

/** A line that names what else takes place during these occurrences, if anything does. */
export async function overlapWarning(ctx: Context, entries: readonly Entry[]): Promise<string | undefined> {
  if (!ctx.may('query:calendar')) return undefined;
  const clashes = new Map<string, Entry>();
  for (const entry of entries) {
    const window = { from: entry.start - USUAL_LENGTH, to: endOf(entry), limit: 50 };
    for (const other of await entriesBetween(ctx.db, spacesOf(ctx.place), window)) {
      const { id } = other.event;
      if (id !== entry.event.id && endOf(other) > entry.start && !clashes.has(id)) clashes.set(id, other);
    }
  }
  if (!clashes.size) return undefined;
  const names = [...clashes.values()].map((other) => `${bold(other.title)} (${whenOf(other, ctx.language, 'f')})`);
  const list = someOf(names, CLASHES_SHOWN, ctx.language);
  return ctx.say({ en: `⚠️ It overlaps with ${list}.`, nb: `⚠️ Det overlapper med ${list}.` });
}
