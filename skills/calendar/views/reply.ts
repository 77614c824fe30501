import { type Button, type Context, DAY, type Language, LOCALES, type Reply } from 'portner';
import { spacesOf } from 'portner/internal';
import type { Entry } from '../events/entry.js';
import { entriesBetween } from '../events/store.js';
import { renderSheet } from '../pictures/render.js';
import { dateAt } from '../recurrence/index.js';
import { fromWall, isoWeekOf, toWall } from '../recurrence/wall-clock.js';
import { jsonOf } from './listing.js';
import { type Span, spanAround, todayOf } from './span.js';
import { labelOf, lineOf } from './wording.js';

const PAGE_SIZE = 12;
const MAX_SHOWN = 5000;
export const LAST_PAGE = Math.ceil(MAX_SHOWN / PAGE_SIZE);
const PICTURE = 'calendar.png';

/** A whole day is the same date for everyone, wherever it was planned. */
function onWallClock(entry: Entry, zone: string) {
  const wall = (instant: number) =>
    entry.allDay ? Date.parse(dateAt(instant, entry.event.zone)) : toWall(instant, zone);
  return { entry, ...entry, start: wall(entry.start), end: wall(entry.end) };
}

async function occurrencesIn({ from, to }: Span, { db, place, zone }: Context) {
  // Another zone's dates begin up to a day from the asker's, so the search is wider than the span.
  const around = { from: fromWall(from - DAY, zone), to: fromWall(to + DAY, zone), limit: MAX_SHOWN };
  const found = await entriesBetween(db, spacesOf(place), around);
  const shown = found
    .map((entry) => onWallClock(entry, zone))
    .filter(({ start, end }) => start < to && (end > from || start >= from))
    .sort((a, b) => a.start - b.start || Number(b.allDay) - Number(a.allDay));
  return { shown, isCut: found.length === MAX_SHOWN };
}

function written(from: number, last: number, language: Language, options: Intl.DateTimeFormatOptions): string {
  const text = new Intl.DateTimeFormat(LOCALES[language], { ...options, timeZone: 'UTC' }).formatRange(from, last);
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function shortName({ kind, from }: Span, language: Language): string {
  if (kind === 'week') return `${{ en: 'Week', nb: 'Uke' }[language]} ${isoWeekOf(from)}`;
  return written(from, from, language, kind === 'month' ? { month: 'long' } : { weekday: 'long' });
}

function headingOf(span: Span, language: Language): string {
  const { kind, from, to } = span;
  if (kind === 'month') return written(from, from, language, { month: 'long', year: 'numeric' });
  const dates = written(from, to - DAY, language, { dateStyle: to - from === DAY ? 'full' : 'long' });
  return kind === 'week' ? `${shortName(span, language)} · ${dates}` : dates;
}

/** Buttons name their days by date, so that they mean the same when pressed tomorrow. */
function buttonTo({ kind, from, to }: Span, label: string, page?: number): Button {
  const [first, last] = [dateAt(from, 'UTC'), dateAt(to - DAY, 'UTC')];
  const when = kind === 'day' && first !== last ? `${first} to ${last}` : first;
  return { label, action: `calendar.${kind}`, input: { when, page } };
}

function buttonsOf(span: Span, page: number, pages: number, { say, language }: Context): Button[] {
  const before = spanAround(span.kind, span.from, -1);
  const after = spanAround(span.kind, span.to);
  return [
    buttonTo(before, `‹ ${shortName(before, language)}`),
    ...(page > 1 ? [buttonTo(span, say({ en: 'Previous page', nb: 'Forrige side' }), page - 1)] : []),
    ...(page < pages ? [buttonTo(span, say({ en: 'Next page', nb: 'Neste side' }), page + 1)] : []),
    buttonTo(after, `${shortName(after, language)} ›`),
  ];
}

function footerOf(count: number, isCut: boolean, page: number, pages: number, { say }: Context): string | undefined {
  if (pages === 1 && !isCut) return undefined;
  const [first, første] = isCut ? ['the first ', 'de første '] : ['', ''];
  return say({
    en: `Page ${page} of ${pages} · ${first}${count} events`,
    nb: `Side ${page} av ${pages} · ${første}${count} arrangementer`,
  });
}

/** The events of a span as a paged list, and for a week or a month also as a picture. */
export async function viewOf(span: Span, wanted: number, ctx: Context): Promise<Reply> {
  const { language, zone } = ctx;
  const { shown, isCut } = await occurrencesIn(span, ctx);
  const pages = Math.max(1, Math.ceil(shown.length / PAGE_SIZE));
  const page = Math.min(wanted, pages);
  const listed = shown.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map(({ entry }) => entry);
  const heading = headingOf(span, language);
  const footer = footerOf(shown.length, isCut, page, pages, ctx);
  const nothing = ctx.say({ en: 'Nothing is planned.', nb: 'Ingenting er planlagt.' });
  const lines = (write: (entry: Entry) => string) => listed.map(write).join('\n') || nothing;

  const { kind, from, to } = span;
  // The console draws a calendar of its own from the data.
  const isDrawn = kind !== 'day' && ctx.via !== 'console';
  const bytes =
    isDrawn && (await renderSheet({ ...span, kind, heading, today: todayOf(ctx), zone, language, entries: shown }));
  return {
    cards: [
      { title: heading, text: lines((entry) => lineOf(entry, language)), footer, image: bytes ? PICTURE : undefined },
    ],
    files: bytes ? [{ name: PICTURE, bytes }] : [],
    buttons: buttonsOf(span, page, pages, ctx),
    replace: true,
    forModel: [`${heading} (${zone})`, lines((entry) => labelOf(entry, zone, 'en')), footer ?? ''].join('\n').trim(),
    data: {
      from: dateAt(from, 'UTC'),
      to: dateAt(to, 'UTC'),
      zone,
      events: shown.map(({ entry }) => ({ ...jsonOf(entry), place: entry.place })),
    },
  };
}
