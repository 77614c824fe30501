import { type Context, DAY, Problem, quoted, readTime, readWhen, splitTitle, timeContextOf, type When } from 'portner';
import { spacesOf } from 'portner/internal';
import { endOf } from '../events/entry.js';
import { entriesBetween } from '../events/store.js';
import { daysLater, scheduleOf } from '../events/when.js';
import { dateAt } from '../recurrence/index.js';
import type { Slot } from './schema.js';

const MOST_SLOTS = 10;
/** A slot such as "Fri, 26 March, 2027, 6pm" has commas of its own. */
const MOST_PIECES_A_SLOT = 4;
const SEPARATOR = /[;\n]|,(?!\d)|\s(?:or|eller|and|og)\s/i;
const QUOTED_TITLE = /^["“«]([^"“”«»]+)["”»]:?/;

const SUGGESTED = 5;
const DAYS_SEARCHED = 14;
const EVENING = '18:00';
const HOURS_OF_ONE_DAY = ['12:00', '15:00', '18:00', '20:00'];

/** Parts "gaming friday 6pm or saturday" into a title and its times. */
export function splitTimes(text: string, ctx: Context): { title: string; times?: string } {
  const fenced = QUOTED_TITLE.exec(text);
  if (fenced) return { title: fenced[1] ?? '', times: text.slice(fenced[0].length).trim() };
  let end = 0;
  for (const piece of text.split(SEPARATOR)) {
    end = text.indexOf(piece, end) + piece.length;
    if (!splitTitle(piece, timeContextOf(ctx)).phrase) continue;
    const { title, phrase = '' } = splitTitle(text.slice(0, end), timeContextOf(ctx));
    return { title, times: phrase + text.slice(end) };
  }
  return { title: text };
}

/** One phrase a slot: at each point, the most pieces that read as one time. */
function phrasesIn(times: string, ctx: Context): string[] {
  const reads = (phrase: string) => readWhen(phrase, timeContextOf(ctx)).ok;
  if (!/[;\n]/.test(times) && reads(times)) return [times];
  const phrases: string[] = [];
  for (const group of times.split(/[;\n]|\s(?:or|eller)\s/i)) {
    const pieces = group.split(SEPARATOR).filter((piece) => piece.trim());
    while (pieces.length > 0 && phrases.length <= MOST_SLOTS) {
      let count = Math.min(pieces.length, MOST_PIECES_A_SLOT);
      while (count > 1 && !reads(pieces.slice(0, count).join(', '))) count--;
      phrases.push(pieces.splice(0, count).join(',').trim());
    }
  }
  if (phrases.length <= MOST_SLOTS) return phrases;
  throw new Problem({
    en: `A poll has at most ${MOST_SLOTS} times. Leave some out.`,
    nb: `En avstemning har høyst ${MOST_SLOTS} tidspunkter. Ta bort noen.`,
  });
}

function readAll(phrases: readonly string[], title: string, ctx: Context): When[] {
  const read: When[] = [];
  for (const [index, phrase] of phrases.entries()) {
    // In "friday 6pm or 8pm", the second is on the Friday too.
    const reading = readTime(phrase, ctx, { title, on: read.at(-1)?.start });
    const name = quoted(phrase);
    if (!reading.ok) {
      const { problem, candidates } = reading;
      const choices = candidates.map(({ label, phrase: exact }) => ({
        label,
        input: { title, times: phrases.with(index, exact).join('; ') },
      }));
      throw new Problem({ en: `${name.en}: ${problem.en}`, nb: `${name.nb}: ${problem.nb}` }, choices);
    }
    if (reading.when.rrule) {
      throw new Problem({
        en: `${name.en} repeats, and a poll chooses among single times. Give each day by itself.`,
        nb: `${name.nb} gjentas, og en avstemning velger mellom enkelttider. Oppgi hver dag for seg.`,
      });
    }
    read.push(reading.when);
  }
  return read;
}

const clockAt = (instant: number, timeZone: string) =>
  new Date(instant).toLocaleTimeString('sv', { timeZone, timeStyle: 'short' });

/** In "friday or saturday at 6pm", the time is that of both. */
function withSharedTime(phrases: readonly string[], title: string, ctx: Context): When[] {
  const read = readAll(phrases, title, ctx);
  const last = read.at(-1);
  if (!last || last.allDay || !read.slice(0, -1).every(({ said, end }) => !said.time && !end)) return read;
  const clock = [last.start, last.end].flatMap((instant) => (instant ? clockAt(instant, last.zone) : [])).join('-');
  const timed = read.slice(0, -1).map(({ start, zone }) => `${dateAt(start, zone)} ${clock} ${last.zone}`);
  return [...readAll(timed, title, ctx), last];
}

function slotOf(when: When): Slot {
  const { start, end, allDay, zone } = scheduleOf(when);
  return { start, end, allDay, zone };
}

/** Evenings from the midnight `from`, or a few hours if it is one day, at which the channel has nothing else on. */
async function suggested(from: number, to: number, ctx: Context): Promise<Slot[]> {
  const days = Math.round((to - from) / DAY);
  const dates = Array.from({ length: Math.min(days, DAYS_SEARCHED) }, (_, day) =>
    dateAt(daysLater(from, day, ctx.zone), ctx.zone),
  );
  const slots = dates
    .flatMap((date) => (days === 1 ? HOURS_OF_ONE_DAY : [EVENING]).map((clock) => `${date}T${clock}`))
    .map((phrase) => readWhen(phrase, timeContextOf(ctx)))
    .flatMap((reading) => (reading.ok ? slotOf(reading.when) : []));
  // The gaps would tell somebody who may not see the calendar what is in it.
  const window = { from, to: Math.min(to, from + DAYS_SEARCHED * DAY), limit: 500 };
  const busy = ctx.may('query:calendar') ? await entriesBetween(ctx.db, spacesOf(ctx.place), window) : [];
  const free = slots.filter(
    (slot) => !busy.some((entry) => !entry.allDay && entry.start < endOf(slot) && endOf(entry) > slot.start),
  );
  return (free.length > 1 ? free : slots).slice(0, days === 7 ? days : SUGGESTED);
}

/** The days that "saturday", "this weekend" or "next week" cover, if that is all that was said. */
function daysMeant(times: string, ctx: Context): { from: number; to: number } | undefined {
  const reading = readWhen(times, timeContextOf(ctx));
  if (reading.ok) {
    const { start, end, allDay, rrule } = scheduleOf(reading.when);
    return allDay && !rrule ? { from: start, to: end } : undefined;
  }
  const monday = readWhen(`monday ${times}`, { ...timeContextOf(ctx), allowPast: true });
  if (reading.candidates.length > 0 || !monday.ok || !monday.when.allDay || monday.when.end) return undefined;
  return { from: monday.when.start, to: daysLater(monday.when.start, 7, ctx.zone) };
}

/** The slots that were given, or else suggested ones. Earliest first. */
export async function slotsFor(title: string, times: string | undefined, ctx: Context): Promise<Slot[]> {
  const days = daysMeant(times || `tomorrow for ${DAYS_SEARCHED} days`, ctx);
  const slots = days
    ? await suggested(days.from, days.to, ctx)
    : withSharedTime(phrasesIn(times ?? '', ctx), title, ctx).map(slotOf);
  if (slots.length === 0) {
    throw new Problem({
      en: 'That leaves no time to choose from. Give some, as in `friday 6pm or saturday 2pm`.',
      nb: 'Da er det ingen tider å velge mellom. Oppgi noen, som i `fredag kl 18 eller lørdag kl 14`.',
    });
  }
  const distinct = new Map(slots.map((slot) => [`${slot.start} ${slot.end}`, slot]));
  return [...distinct.values()].sort((one, other) => one.start - other.start);
}

/** The slot in ISO 8601, as `calendar.create` takes it. */
export function phraseOf({ start, end, allDay, zone }: Slot): string {
  if (allDay) return `${dateAt(start, zone)}/${dateAt(end - 1, zone)}`;
  const stamp = (instant: number) => new Date(instant).toISOString();
  return `${stamp(start)}[${zone}]${end > start ? `/${stamp(end)}` : ''}`;
}
