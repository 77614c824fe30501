import { type Context, LOCALES, listed, quoted, type Reply, type Words } from 'portner';
import { someOf } from '../views/wording.js';
import type { Caveat, SkipReason } from './format/event.js';
import { MAX_OCCURRENCES } from './format/read-rule.js';
import { MAX_EXCEPTIONS, MAX_LISTED } from './format/read-schedule.js';

export interface Note {
  title: string;
  reason: SkipReason | 'notYours' | 'notRemoved' | Caveat | 'shortened';
}

export interface Outcome {
  added: number;
  updated: number;
  unchanged: number;
  removed: number;
  notes: Note[];
}

const NAMED_IN_CHAT = 5;

const SKIPS: Record<Exclude<Note['reason'], Caveat | 'shortened'>, Words> = {
  notAnEvent: { en: 'a task or note, not an event', nb: 'oppgave eller notat, ikke arrangement' },
  cutOff: { en: 'the file ends in the middle of it', nb: 'filen slutter midt i det' },
  noStart: { en: 'no start time', nb: 'mangler starttid' },
  badTime: { en: 'a date or time that does not exist', nb: 'dato eller klokkeslett som ikke finnes' },
  badRule: { en: 'a repeat rule that I cannot read', nb: 'en gjentakelsesregel jeg ikke kan lese' },
  unbounded: {
    en: `repeats too often, without bound; end it within ${MAX_OCCURRENCES} times`,
    nb: `gjentas for ofte, uten grense; avslutt det innen ${MAX_OCCURRENCES} ganger`,
  },
  tooManyExceptions: {
    en: `more than ${MAX_EXCEPTIONS} extra, skipped or changed dates`,
    nb: `mer enn ${MAX_EXCEPTIONS} ekstra, utelatte eller endrede datoer`,
  },
  oddZone: { en: 'repeats in a time zone like no real one', nb: 'gjentas i en tidssone som ikke ligner noen ekte' },
  duplicate: { en: 'another entry in the file has the same UID', nb: 'en annen oppføring i filen har samme UID' },
  cancelled: { en: 'cancelled', nb: 'avlyst' },
  notYours: {
    en: "someone else's event; changing it needs `delete:event`",
    nb: 'en annens arrangement; å endre det krever `delete:event`',
  },
  notRemoved: {
    en: 'cancelled in the file, but you may not delete events here',
    nb: 'avlyst i filen, men du kan ikke slette arrangementer her',
  },
};

const CAVEATS: Record<Caveat | 'shortened', Words> = {
  unknownZone: {
    en: 'Unknown time zone, so read as local time. Check the hour of',
    nb: 'Ukjent tidssone, så lest som lokal tid. Sjekk klokkeslettet for',
  },
  longList: {
    en: `A second rule or a lasting change holds for the first ${MAX_LISTED} times only in`,
    nb: `En ekstra regel eller varig endring gjelder bare de første ${MAX_LISTED} gangene i`,
  },
  shortened: { en: 'Long text was shortened in', nb: 'Lang tekst ble kortet ned i' },
};

function summary({ added, updated, unchanged, removed }: Outcome, skipped: number, { say, language }: Context) {
  const number = (count: number) => count.toLocaleString(LOCALES[language]);
  const counts: [number, string, string, string][] = [
    [added, 'new', 'nytt', 'nye'],
    [updated, 'updated', 'oppdatert', 'oppdatert'],
    [unchanged, 'unchanged', 'uendret', 'uendret'],
    [removed, 'removed as cancelled', 'fjernet som avlyst', 'fjernet som avlyst'],
    [skipped, 'skipped', 'hoppet over', 'hoppet over'],
  ];
  const total = counts.reduce((sum, [count]) => sum + count, 0);
  const parts = counts
    .filter(([count]) => count > 0)
    .map(([count, en, one, several]) => `${number(count)} ${say({ en, nb: count === 1 ? one : several })}`);
  const nothing = total === skipped ? say({ en: 'Nothing was imported. ', nb: 'Ingenting ble importert. ' }) : '';
  const read = say({
    en: `Read ${number(total)} ${total === 1 ? 'event' : 'events'}`,
    nb: `Leste ${number(total)} ${total === 1 ? 'arrangement' : 'arrangementer'}`,
  });
  return `${nothing}${read}: ${listed(parts, language)}.`;
}

/** Counts what was read, and names what was skipped or assumed. Names that do not fit the chat go in a file. */
export function reportOf(outcome: Outcome, ctx: Context): Reply {
  const { language, say } = ctx;
  const groupsOf = (reasons: Record<string, Words>, heading: (why: string) => string) =>
    Object.entries(reasons)
      .map(([name, why]) => ({
        heading: heading(say(why)),
        titles: outcome.notes.filter(({ reason }) => reason === name).map(({ title }) => title),
      }))
      .filter(({ titles }) => titles.length > 0);
  const skips = groupsOf(SKIPS, (why) => `${say({ en: 'Skipped', nb: 'Hoppet over' })} (${why})`);
  const groups = [...skips, ...groupsOf(CAVEATS, (why) => why)];

  const lines = groups.map(({ heading, titles }) => {
    const names = titles.map((title) => say(quoted(title, 40)));
    return `- ${heading}: ${someOf(names, NAMED_IN_CHAT, language)}`;
  });
  const skipped = skips.reduce((sum, { titles }) => sum + titles.length, 0);
  const inFull = groups.map(({ heading, titles }) => `${heading}:\n${titles.join('\n')}\n`).join('\n');
  const isCut = groups.some(({ titles }) => titles.length > NAMED_IN_CHAT);
  return {
    text: [summary(outcome, skipped, ctx), ...lines].join('\n'),
    files: isCut ? [{ name: 'import.txt', bytes: Buffer.from(inFull) }] : [],
    data: outcome,
  };
}
