import { type Attachment, type Context, defineAction, Problem, quoted, type Words, z } from 'portner';
import { nextEntry } from '../events/entry.js';
import { saveEvents } from '../events/save.js';
import { eventsByUid } from '../events/store.js';
import type { CalendarEvent } from '../schema.js';
import { tellAttendees, warnIfUnannounced } from '../sign-ups/notices.js';
import { named, namedWhole } from '../views/wording.js';
import { type FileProblem, MAX_EVENTS, MAX_FILE_BYTES, readCalendarFile } from './format/read.js';
import { merge } from './merge.js';
import { reportOf } from './report.js';

const MEGABYTES = MAX_FILE_BYTES / 2 ** 20;

const PROBLEMS: Record<FileProblem | 'noFile' | 'severalFiles' | 'empty', Words> = {
  noFile: {
    en: 'Attach an .ics file to the message, and I will import it.',
    nb: 'Legg ved en .ics-fil i meldingen, så importerer jeg den.',
  },
  severalFiles: { en: 'Attach one calendar file at a time.', nb: 'Legg ved én kalenderfil om gangen.' },
  tooBig: {
    en: `That file is too big: the limit is ${MEGABYTES} MB. Export a shorter period.`,
    nb: `Filen er for stor: grensen er ${MEGABYTES} MB. Eksporter en kortere periode.`,
  },
  tooMany: {
    en: `That file has too many events: the limit is ${MAX_EVENTS.toLocaleString('en')}. Export a shorter period.`,
    nb: `Filen har for mange arrangementer: grensen er ${MAX_EVENTS}. Eksporter en kortere periode.`,
  },
  tooComplex: {
    en: 'The repeat rules in that file take too long to work out. Split it into smaller files.',
    nb: 'Gjentakelsesreglene i filen tar for lang tid å regne ut. Del den opp i mindre filer.',
  },
  notACalendar: {
    en: 'That file is empty or not a calendar. Export an .ics file from your calendar app, and unpack it if it is zipped.',
    nb: 'Filen er tom eller ikke en kalender. Eksporter en .ics-fil fra kalenderappen, og pakk den ut hvis den er zippet.',
  },
  empty: { en: 'That calendar has no events in it.', nb: 'Den kalenderen har ingen arrangementer.' },
};

function calendarAmong(attachments: readonly Attachment[]): Attachment {
  const named = attachments.filter(({ name }) => /\.(ics|ical|icalendar|vcs)$/i.test(name));
  const [first, second] = named.length ? named : attachments;
  if (!first || second) throw new Problem(first ? PROBLEMS.severalFiles : PROBLEMS.noFile);
  return first;
}

async function download(attachment: Attachment, { directory }: Context): Promise<Buffer> {
  try {
    return await directory.download(attachment, MAX_FILE_BYTES);
  } catch (error) {
    throw error instanceof RangeError ? new Problem(PROBLEMS.tooBig) : error;
  }
}

/** Those who have signed up hear when the file calls an event off, or changes when it next takes place. */
async function tellOfChange(before: CalendarEvent, after: CalendarEvent, ctx: Context): Promise<void> {
  const was = await nextEntry(before, ctx.now);
  if (!was) return;
  const next = after.deletedAt === null ? await nextEntry(after, ctx.now) : undefined;
  if (next?.start === was.start) return;
  const words = next
    ? { en: `📅 New time: ${named(next).en}.`, nb: `📅 Ny tid: ${named(next).nb}.` }
    : { en: `${namedWhole(was).en} is cancelled.`, nb: `${namedWhole(was).nb} er avlyst.` };
  await tellAttendees(ctx, after, words);
}

export const importCalendar = defineAction({
  name: 'calendar.import',
  permission: 'create:event',
  effect: 'changes',
  // It can overwrite events, and remove those that the file calls off.
  confirm: 'model',
  attachment: true,
  summary: { en: 'Import an attached .ics file', nb: 'Importer en vedlagt .ics-fil' },
  phrases: {
    en: ['import [this|the] (calendar|events|ics)'],
    nb: ['(importer|importér|import) (kalender|kalenderen|arrangementer)'],
  },
  slash: { name: { en: 'import', nb: 'importer' } },
  input: z.object({}),
  async gather(_, ctx) {
    const attachment = calendarAmong(ctx.attachments);
    const file = await readCalendarFile(await download(attachment, ctx), ctx.zone);
    if (typeof file === 'string') throw new Problem(PROBLEMS[file]);
    if (!file.events.length && !file.skipped.length) throw new Problem(PROBLEMS.empty);
    return { name: attachment.name, file };
  },
  async plan({ name, file }, { db, place }) {
    const cancelled = file.skipped.filter(({ reason }) => reason === 'cancelled');
    const uids = [...file.events, ...cancelled].map(({ uid }) => uid);
    return { name: quoted(name), file, existing: await eventsByUid(db, place.spaceId, uids) };
  },
  describe({ name, file, existing: { length: known } }) {
    const count = file.events.length;
    return {
      en: `Import ${name.en} (events: ${count})${known ? `, overwriting or removing up to ${known} that are here` : ''}`,
      nb: `Importer ${name.nb} (arrangementer: ${count})${known ? `, og overskriv eller fjern inntil ${known} som står her` : ''}`,
    };
  },
  async run({ file, existing }, ctx) {
    const { changed, outcome } = await merge(file, existing, ctx);
    await saveEvents(ctx, changed);
    if (changed[0]) warnIfUnannounced(ctx, changed[0]);
    const before = new Map(existing.map((event) => [event.id, event]));
    for (const event of changed) {
      const old = before.get(event.id);
      if (old) await tellOfChange(old, event, ctx);
    }
    return reportOf(outcome, ctx);
  },
});
