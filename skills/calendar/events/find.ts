import {
  type Context,
  DAY,
  field,
  inBoth,
  Problem,
  quoted,
  readWhen,
  type Suggestion,
  splitTitle,
  timeContextOf,
  type Words,
} from 'portner';
import { spacesOf } from 'portner/internal';
import { dateAt, isSeries, startOfDate } from '../recurrence/index.js';
import type { CalendarEvent } from '../schema.js';
import { labelOf, named, namedWhole } from '../views/wording.js';
import { unfenced } from './details.js';
import { type Entry, endOf, entriesOf, entryAt, latestEntry, nextEntry, readReference, referenceTo } from './entry.js';
import { currentEventsCalled, eventById, pastEventsCalled, searchName } from './store.js';

/** An occurrence that a person's words mean. */
export interface Found extends Entry {
  /** They named this occurrence of a series, and not just the series. */
  isSingledOut: boolean;
}

export interface Search {
  /** Asks before taking a part of a title for the whole. */
  exactly?: boolean;
  /** Means the last one that has begun, rather than the next. */
  looksBack?: boolean;
}

interface Matches {
  found: Found[];
  /** How well the words fit. A `guess` is never taken without asking. */
  fit: 'exact' | 'words' | 'guess';
}

/** Room for a title and a day. */
export const LONGEST_NAME = 300;
const ARTICLES = /^(?:the|my|our) (?:event )?| event$/g;

async function usualEntry(event: CalendarEvent, now: number, { looksBack }: Search): Promise<Found[]> {
  const [first, second] = looksBack ? [latestEntry, nextEntry] : [nextEntry, latestEntry];
  const entry = (await first(event, now)) ?? (await second(event, now));
  return entry ? [{ ...entry, isSingledOut: false }] : [];
}

async function byReference(text: string, ctx: Context, search: Search): Promise<Found[] | undefined> {
  const { id, key } = readReference(text) ?? {};
  const event = id && (await eventById(ctx.db, spacesOf(ctx.place), id));
  if (!event) return undefined;
  if (key === undefined) return usualEntry(event, ctx.now, search);
  const entry = await entryAt(event, key);
  return entry ? [{ ...entry, isSingledOut: isSeries(event) }] : [];
}

async function byName(text: string, ctx: Context, pick: (event: CalendarEvent) => Promise<Found[]>, search: Search) {
  const { db, now } = ctx;
  const spaces = spacesOf(ctx.place);
  const picked = async (events: CalendarEvent[]) => (await Promise.all(events.map(pick))).flat();
  const typed = searchName(text);
  const bare = typed.replace(ARTICLES, '');

  let over: Found[] = [];
  for (const name of new Set([typed, bare])) {
    const current = await picked(await currentEventsCalled(db, spaces, now, name));
    if (!over.length) over = await picked(await pastEventsCalled(db, spaces, now, name));
    const begun = [...current, ...over].filter(({ start }) => start <= now).sort((a, b) => b.start - a.start);
    if (search.looksBack && begun.length) return { found: begun.slice(0, 1), fit: 'exact' } satisfies Matches;
    const ahead = current.filter((entry) => endOf(entry) > now);
    if (ahead.length) return { found: ahead, fit: 'exact' } satisfies Matches;
    if (!over.length) over = current;
  }
  if (over.length) return { found: over, fit: 'exact' } satisfies Matches;

  // A match in part names the event, so it is only for those who may read the calendar.
  const partly = ctx.may('query:calendar') ? await currentEventsCalled(db, spaces, now, bare, true) : [];
  const byWords = partly.filter((event) => ` ${event.searchName} `.includes(` ${bare} `));
  const fit = byWords.length ? 'words' : 'guess';
  return { found: await picked(byWords.length ? byWords : partly), fit } satisfies Matches;
}

/** "Climbing on 30 march": the occurrences on the day that the words end in. */
async function byNameAndDay(text: string, ctx: Context, search: Search): Promise<Matches | undefined> {
  const reading = timeContextOf(ctx);
  const { title, phrase } = splitTitle(text, reading);
  const days = phrase?.replace(/^(?:this|next) week$|^(?:denne|neste) uk(?:e|a|en)$/i, 'monday $& for 7 days');
  const read = title && days ? readWhen(days, { ...reading, allowPast: true }) : undefined;
  if (!read?.ok) return undefined;
  const { start, end = start, zone, said } = read.when;
  const onThatDay = async (event: CalendarEvent) => {
    const dayIn = (instant: number) => startOfDate(dateAt(instant, zone), event.allDay ? event.zone : zone);
    const entries = await entriesOf(event, dayIn(start), dayIn(Math.max(start, end - 1)) + DAY, 10);
    const fitting = entries.filter((entry) => !said.time || entry.start === start);
    return fitting.map((entry) => ({ ...entry, isSingledOut: isSeries(event) }));
  };
  return byName(title, ctx, onThatDay, search);
}

/** Every event here that an id, a title, a part of a title, or a title with a day could mean. */
export async function eventsMeant(text: string, ctx: Context, search: Search = {}): Promise<Matches> {
  const referred = await byReference(text, ctx, search);
  if (referred) return { found: referred, fit: 'exact' };
  const byTitle = await byName(text, ctx, (event) => usualEntry(event, ctx.now, search), search);
  return byTitle.found.length ? byTitle : ((await byNameAndDay(text, ctx, search)) ?? byTitle);
}

/** What gives the same find as input. */
export const pointAt = (found: Found): string => (found.isSingledOut ? referenceTo(found) : found.event.id);

export const nameOf = (found: Found): Words => (found.isSingledOut ? named(found) : namedWhole(found));

/** A button that answers "which one?" with this occurrence, by setting the input `event`. */
export const choiceOf = (entry: Entry, event: string, { zone }: Context) => ({
  label: inBoth((language) => labelOf(entry, zone, language)),
  input: { event },
});

function noSuchEvent(text: string): Problem {
  if (readReference(text)) {
    return new Problem({ en: 'That event is no longer in the calendar.', nb: 'Det står ikke i kalenderen lenger.' });
  }
  const name = quoted(unfenced(text));
  return new Problem({
    en: `I can't find an event called ${name.en} here. \`events\` shows what is planned.`,
    nb: `Jeg finner ikke noe arrangement som heter ${name.nb} her. \`kalender\` viser hva som er planlagt.`,
  });
}

/** The one that is meant. Where that is in doubt, it asks with buttons that set the input `event`. */
export function theOne(text: string, { found, fit }: Matches, ctx: Context, { exactly }: Search = {}): Found {
  const [first, second] = found;
  if (!first) throw noSuchEvent(text);
  if (!second && (fit === 'exact' || (fit === 'words' && !exactly))) return first;
  const name = quoted(text);
  const question = second
    ? { en: `${name.en} fits several events. Which one?`, nb: `${name.nb} passer på flere arrangementer. Hvilket?` }
    : {
        en: `No event is called just ${name.en}. Is it this one?`,
        nb: `Ingenting heter bare ${name.nb}. Er det dette?`,
      };
  const choices = found.map((each) => choiceOf(each, pointAt(each), ctx));
  throw new Problem(question, choices);
}

/** The event or occurrence that an action's input `event` means in this place. Throws a `Problem` otherwise. */
export async function findEvent(text: string, ctx: Context, search: Search = {}): Promise<Found> {
  return theOne(text, await eventsMeant(text, ctx, search), ctx, search);
}

/** For what only makes sense ahead of time. An old card of a series is answered with the next date. */
export async function unlessOver(entry: Entry, ctx: Context): Promise<Entry> {
  if (endOf(entry) > ctx.now) return entry;
  const { en, nb } = named(entry);
  const next = await nextEntry(entry.event, ctx.now);
  if (!next) throw new Problem({ en: `${en} is over.`, nb: `${nb} er over.` });
  const words = { en: `${en} is over. Do you mean the next one?`, nb: `${nb} er over. Mener du neste gang?` };
  throw new Problem(words, [choiceOf(next, referenceTo(next), ctx)]);
}

async function suggestEvents(typed: string, ctx: Context): Promise<Suggestion[]> {
  if (!ctx.may('query:calendar')) return [];
  const events = await currentEventsCalled(ctx.db, spacesOf(ctx.place), ctx.now, searchName(typed.trim()), true);
  const entries = (await Promise.all(events.map((event) => usualEntry(event, ctx.now, {})))).flat();
  return entries
    .sort((a, b) => a.start - b.start)
    .map((entry) => ({ label: labelOf(entry, ctx.zone, ctx.language), value: entry.event.id }));
}

/** The input `event`. Resolve it with `findEvent`. */
export const eventField = field.text({
  label: { en: 'event', nb: 'arrangement' },
  about: 'Its title; add the day for one of a series',
  max: LONGEST_NAME,
  suggest: suggestEvents,
});
