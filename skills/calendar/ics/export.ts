import { defineAction, type Place, Problem, type ReplyFile, z } from 'portner';
import { type Db, spacesOf } from 'portner/internal';
import { eventField, findEvent } from '../events/find.js';
import { allEvents, searchName } from '../events/store.js';
import type { CalendarEvent } from '../schema.js';
import { bold } from '../views/wording.js';
import { writeCalendarFile } from './format/write.js';

/** What Discord takes from a bot. */
const MAX_UPLOAD_BYTES = 10 * 2 ** 20;

const written = (event: CalendarEvent) => ({ ...event, schedule: event });

function fileOf(title: string, content: string): ReplyFile {
  const name = searchName(title)
    .match(/[\p{L}\p{N}]+/gu)
    ?.slice(0, 8)
    .join('-')
    .slice(0, 60);
  return { name: `${name ?? 'calendar'}.ics`, bytes: Buffer.from(content) };
}

/** All that can be read in a place, as an iCalendar file. It holds no sign-ups and names no people. */
export async function calendarFileOf(db: Db, place: Place, now: number): Promise<{ content: string; count: number }> {
  const events = await allEvents(db, spacesOf(place));
  return { content: await writeCalendarFile(events.map(written), now, place.name), count: events.length };
}

export const exportCalendar = defineAction({
  name: 'calendar.export',
  permission: 'admin:export',
  effect: 'reads',
  summary: { en: 'Export the calendar as an .ics file', nb: 'Eksporter kalenderen som en .ics-fil' },
  phrases: {
    en: ['export [the] (calendar|events|ics)'],
    nb: ['(eksport|eksporter|eksportér) (kalender|kalenderen|arrangementer)'],
  },
  slash: { name: { en: 'export', nb: 'eksporter' } },
  input: z.object({}),
  async run(_, { db, place, now, say }) {
    const { content, count } = await calendarFileOf(db, place, now);
    const file = fileOf(place.name, content);
    if (file.bytes.length > MAX_UPLOAD_BYTES) {
      throw new Problem({
        en: 'The calendar is over the 10 MB that Discord takes. Download it from a `calendar feed` instead.',
        nb: 'Kalenderen er over de 10 MB som Discord tar imot. Last den ned fra en `kalenderlenke` i stedet.',
      });
    }
    const text = say({
      en: `Here is the calendar, with ${count} ${count === 1 ? 'event' : 'events'}.`,
      nb: `Her er kalenderen, med ${count} ${count === 1 ? 'arrangement' : 'arrangementer'}.`,
    });
    return { text, files: [file], privacy: 'preferred' };
  },
});

export const downloadEvent = defineAction({
  name: 'calendar.download',
  permission: 'query:calendar',
  effect: 'reads',
  summary: { en: 'Get one event as an .ics file', nb: 'Hent ett arrangement som en .ics-fil' },
  example: { en: 'download event Dinner', nb: 'last ned arrangement Middag' },
  phrases: {
    en: ['download event {event}', 'ics [for] {event}'],
    nb: ['last ned (arrangement|arrangementet) {event}'],
  },
  slash: false,
  input: z.object({ event: eventField }),
  plan: ({ event }, ctx) => findEvent(event, ctx),
  async run({ event }, { now, say }) {
    const text = say({
      en: `Open the file to add ${bold(event.title)} to your own calendar.`,
      nb: `Åpne filen for å legge ${bold(event.title)} i din egen kalender.`,
    });
    return { text, files: [fileOf(event.title, await writeCalendarFile([written(event)], now))], privacy: 'preferred' };
  },
});
