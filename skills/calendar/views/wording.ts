import { clip, excerpt, inBoth, type Language, LOCALES, mention, timestamp, type Words } from 'portner';
import { withoutIds } from 'portner/internal';
import type { Entry } from '../events/entry.js';
import { dateAt, describeRepeat, type Period } from '../recurrence/index.js';

type Zoned = Period & { zone: string };

const DATE: Intl.DateTimeFormatOptions = { weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' };
const DATE_AND_TIME: Intl.DateTimeFormatOptions = { ...DATE, hour: '2-digit', minute: '2-digit', hourCycle: 'h23' };

const written = (instant: number, timeZone: string, language: Language, options = DATE) =>
  new Date(instant).toLocaleString(LOCALES[language], { ...options, timeZone });

export const bold = (title: string): string => `**${excerpt(title, 100)}**`;

/** A time as each reader's own clock shows it. Whole days are written out, since they are the same date for all. */
export function periodText({ start, end, allDay, zone }: Zoned, language: Language, style: 'f' | 'F' = 'F'): string {
  const isOneDay = end <= start || dateAt(start, zone) === dateAt(end - 1, zone);
  if (allDay) return (isOneDay ? [start] : [start, end - 1]).map((day) => written(day, zone, language)).join(' – ');
  return timestamp(start, style) + (end > start ? ` – ${timestamp(end, isOneDay ? 't' : style)}` : '');
}

export const whenOf = (entry: Entry, language: Language, style?: 'f' | 'F'): string =>
  periodText({ ...entry, zone: entry.event.zone }, language, style);

/** "**Dinner** (Tuesday 23 March 2027 18:00)". */
export const named = (entry: Entry): Words => inBoth((language) => `${bold(entry.title)} (${whenOf(entry, language)})`);

/** The whole event: a series by how it repeats, and a single one by its time. */
export function namedWhole(entry: Entry): Words {
  const repeat = describeRepeat(entry.event);
  return repeat ? inBoth((language) => `${bold(entry.event.title)} (${repeat[language]})`) : named(entry);
}

/** The start on the asker's clock, for where timestamps are not drawn: buttons, autocomplete and the model. */
export const startLabel = ({ start, allDay, event }: Entry, zone: string, language: Language): string =>
  allDay ? written(start, event.zone, language) : written(start, zone, language, DATE_AND_TIME);

export const labelOf = (entry: Entry, zone: string, language: Language, longest = 44): string =>
  `${clip(withoutIds(entry.title).replace(/\s+/g, ' '), longest)} · ${startLabel(entry, zone, language)}`;

/** One line of a list of events. */
export function lineOf(entry: Entry, language: Language): string {
  const place = entry.place ? ` · ${excerpt(entry.place, 40)}` : '';
  return `${whenOf(entry, language, 'f')} · ${bold(entry.title)}${place}`;
}

/** At most `most` of the items, and how many more there are. */
export function someOf(items: readonly string[], most: number, language: Language, joint = ', '): string {
  const more = items.length - most;
  const rest = more > 0 ? [{ en: `and ${more} more`, nb: `og ${more} til` }[language]] : [];
  return [...items.slice(0, most), ...rest].join(joint);
}

export const mentions = (people: readonly { userId: string }[]): string[] =>
  people.map(({ userId }) => mention(userId));

export const lines = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join('\n');

export function attendanceOf({ attended }: { attended: boolean | null }): Words | undefined {
  if (attended === null) return undefined;
  return attended ? { en: 'was there', nb: 'møtte' } : { en: 'was absent', nb: 'møtte ikke' };
}
