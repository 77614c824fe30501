import { type Context, clip, shortId } from 'portner';
import { isOrganiser } from '../events/authority.js';
import { LONGEST_DESCRIPTION, LONGEST_PLACE, LONGEST_TITLE } from '../events/details.js';
import { newEvent, scheduled } from '../events/save.js';
import { type Override, occurrences, type Schedule } from '../recurrence/index.js';
import type { CalendarEvent } from '../schema.js';
import type { CalendarFile, ReadEvent } from './format/read.js';
import type { Note, Outcome } from './report.js';

const LONGEST = { title: LONGEST_TITLE, place: LONGEST_PLACE, description: LONGEST_DESCRIPTION };

type Texts = Pick<Override, keyof typeof LONGEST>;

const TEXTS = ['title', 'place', 'description'] as const;

/** A meeting's address is often longer than a place may be, and is of no use in part. */
const LONGEST_WITH_ADDRESS = 1000;

const limitOf = (name: keyof Texts, text = '') =>
  name === 'place' && /https?:\/\//.test(text) ? LONGEST_WITH_ADDRESS : LONGEST[name];

function fitted<T extends Texts>(texts: T): T {
  const fit = (text: string | undefined, name: keyof Texts) => text && clip(text, limitOf(name, text));
  return {
    ...texts,
    title: fit(texts.title?.replace(/\s+/g, ' '), 'title'),
    place: fit(texts.place?.replace(/\s*\n\s*/g, ', '), 'place'),
    description: fit(texts.description, 'description'),
  };
}

function isTooLong(read: ReadEvent): boolean {
  const all: Texts[] = [read, ...Object.values(read.schedule.overrides ?? {})];
  return all.some((texts) => TEXTS.some((name) => (texts[name]?.length ?? 0) > limitOf(name, texts[name])));
}

/** Without empty lists, so that it compares equal to the same schedule made in chat. */
function stored({ extraDates, skippedDates, overrides, ...rest }: Schedule) {
  const changes = Object.entries(overrides ?? {}).map(([start, override]) => [start, fitted(override)]);
  return scheduled({
    ...rest,
    extraDates: extraDates?.length ? extraDates : null,
    skippedDates: skippedDates?.length ? skippedDates : null,
    overrides: changes.length ? Object.fromEntries(changes) : null,
  });
}

/** Lays single occurrences over the series that they belong to, and leaves the rest of it as it is. */
function withOccurrences(old: CalendarEvent, read: ReadEvent): CalendarEvent {
  const { title, place, description } = fitted(read);
  const changes = Object.entries(read.schedule.overrides ?? {}).map(([start, own]) => [
    start,
    {
      ...own,
      title: own.title ?? (title || undefined),
      place: own.place ?? place,
      description: own.description ?? description,
    },
  ]);
  const overrides = { ...old.overrides, ...Object.fromEntries(changes) };
  const stillSkipped = old.skippedDates?.filter((start) => !read.schedule.overrides?.[start]) ?? [];
  const skippedDates = [...new Set([...stillSkipped, ...(read.schedule.skippedDates ?? [])])];
  return { ...old, ...stored({ ...old, overrides, skippedDates }) };
}

/** What the file knows nothing of stays: the organiser, seats, sign-ups and reminders. */
function updated(old: CalendarEvent, read: ReadEvent): CalendarEvent {
  const { title, place = null, description = null } = fitted(read);
  return { ...old, uid: read.uid, title: title || old.title, place, description, ...stored(read.schedule) };
}

const contentOf = (event: CalendarEvent) => JSON.stringify([...TEXTS.map((name) => event[name]), stored(event)]);

/** What importing a file does to the events that already have its UIDs, within the actor's authority. */
export async function merge(file: CalendarFile, existing: readonly CalendarEvent[], ctx: Context) {
  const byUid = new Map(existing.map((event) => [event.uid, event]));
  const untitled = ctx.say({ en: 'Untitled', nb: 'Uten tittel' });
  const changed: CalendarEvent[] = [];
  const outcome: Outcome = { added: 0, updated: 0, unchanged: 0, removed: 0, notes: [] };
  const note = (title: string, reason: Note['reason']) => outcome.notes.push({ title: title || untitled, reason });

  for (const read of file.events) {
    const old = byUid.get(read.uid);
    const event =
      old && read.isPartial ? withOccurrences(old, read) : updated(old ?? newEvent(ctx, untitled, read.schedule), read);
    if (old && contentOf(old) === contentOf(event)) {
      outcome.unchanged++;
    } else if (old && !isOrganiser(old, ctx)) {
      note(old.title, 'notYours');
    } else if (!old && read.isPartial && !(await occurrences(event, event.start, Infinity, 1)).length) {
      note(event.title, 'cancelled');
    } else {
      outcome[old ? 'updated' : 'added']++;
      changed.push(event);
      for (const caveat of read.caveats) note(event.title, caveat);
      if (isTooLong(read)) note(event.title, 'shortened');
    }
  }

  const deletion = { deletedAt: ctx.now, deletionId: shortId() };
  const mayDelete = ctx.may('calendar.delete');
  for (const { uid, title, reason } of file.skipped) {
    const old = reason === 'cancelled' ? byUid.get(uid) : undefined;
    if (old && mayDelete) {
      outcome.removed++;
      changed.push({ ...old, ...deletion });
    } else {
      note(old?.title ?? title, old ? 'notRemoved' : reason);
    }
  }
  return { changed, outcome };
}
