import { type Context, DAY, LOCALES, Problem, type Reading, readWhen } from 'portner';
import { midnightOf, mondayOf, toWall } from '../recurrence/wall-clock.js';

export type Kind = 'day' | 'week' | 'month';

/** Whole days on the asker's wall clock. `to` is the day after the last. */
export interface Span {
  kind: Kind;
  from: number;
  to: number;
}

/** A date without a year is the one that lies at most this far back, since people also look at what has been. */
const LOOK_BACK = 92 * DAY;

const STEPS = new Map([
  ...['this', 'denne'].map((word) => [word, 0] as const),
  ...['next', 'neste'].map((word) => [word, 1] as const),
  ...['last', 'previous', 'forrige', 'sist'].map((word) => [word, -1] as const),
]);
const UNITS = { week: /^(week|uke|uka|uken)$/, month: /^(month|måned|måneden)$/ };

/** The day, week or month that holds `day`, or the one `step` after it. */
export function spanAround(kind: Kind, day: number, step = 0): Span {
  if (kind === 'month') {
    const date = new Date(day);
    const first = (later: number) => Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + step + later);
    return { kind, from: first(0), to: first(1) };
  }
  const length = kind === 'week' ? 7 * DAY : DAY;
  const from = (kind === 'week' ? mondayOf(day) : midnightOf(day)) + step * length;
  return { kind, from, to: from + length };
}

export const todayOf = ({ askedAt, zone }: Context): number => midnightOf(toWall(askedAt, zone));

/** "next week", "denne måneden", or just "next" where the unit is known. */
function relativeSpan([first = '', second, ...rest]: string[], today: number, usual: Kind): Span | undefined {
  const step = STEPS.get(first);
  const kind = second ? (['week', 'month'] as const).find((unit) => UNITS[unit].test(second)) : usual;
  return step === undefined || !kind || rest.length ? undefined : spanAround(kind, today, step);
}

function monthNumber(word: string): number | undefined {
  if (word.length < 3) return undefined;
  return Array.from({ length: 12 }, (_, month) => month).find((month) =>
    Object.values(LOCALES).some((locale) => {
      const name = new Date(Date.UTC(2000, month)).toLocaleString(locale, { month: 'long', timeZone: 'UTC' });
      return name.toLowerCase().startsWith(word);
    }),
  );
}

/** "may", "mai 2026" or "2026-05". */
function namedMonth(text: string, today: number): Span | undefined {
  if (/^[12]\d{3}-(0[1-9]|1[0-2])$/.test(text)) return spanAround('month', Date.parse(`${text}-01`));
  const [, name = '', year] = /^(?:in |i )?(\p{L}+)\.?(?: ([12]\d{3}))?$/u.exec(text) ?? [];
  const month = monthNumber(name);
  if (month === undefined) return undefined;
  const earliest = new Date(today - LOOK_BACK);
  const nearestYear = earliest.getUTCFullYear() + Number(month < earliest.getUTCMonth());
  return spanAround('month', Date.UTC(Number(year ?? nearestYear), month));
}

function nearestReading(phrase: string, { askedAt, zone, language }: Context): Reading {
  const readAt = (now: number) => readWhen(phrase, { now, zone, language, allowPast: true });
  const ahead = readAt(askedAt);
  if (!ahead.ok || ahead.when.start - askedAt < 365 * DAY - LOOK_BACK) return ahead;
  const behind = readAt(askedAt - LOOK_BACK);
  return behind.ok && ahead.when.start - behind.when.start > 300 * DAY ? behind : ahead;
}

/** The days that people's words name, or why they name none. `usual` is what "next" or a bare number counts. */
export function readSpan(words: string, usual: Kind, ctx: Context): Span | (Reading & { ok: false }) {
  const text = words.toLowerCase().trim().replace(/\s+/g, ' ');
  const today = todayOf(ctx);
  if (/^(tonight|i ?kveld)$/.test(text)) return spanAround('day', today);
  const known = relativeSpan(text.split(' '), today, usual) ?? namedMonth(text, today);
  if (known) return known;

  const reading = nearestReading(usual === 'week' && /^\d\d?( \d{4})?$/.test(text) ? `week ${text}` : words, ctx);
  if (!reading.ok) return reading;
  const { start, end = start, zone, said } = reading.when;
  if (!said.date) return { ok: false, understood: false, candidates: [], problem: WHICH_DAY };
  const from = midnightOf(toWall(start, zone));
  const to = midnightOf(toWall(Math.max(start, end - 1), zone)) + DAY;
  return { kind: from === mondayOf(from) && to - from === 7 * DAY ? 'week' : 'day', from, to };
}

const WHICH_DAY = {
  en: 'Which day? Try "friday", "17 may", "week 12" or "may".',
  nb: 'Hvilken dag? Prøv «fredag», «17. mai», «uke 12» eller «mai».',
};

/** What a view of this kind shows for the input `when`. What is in doubt becomes a question with buttons. */
export function askedSpan(when: string | undefined, kind: Kind, ctx: Context): Span {
  const span = when ? readSpan(when, kind, ctx) : spanAround(kind, todayOf(ctx));
  if ('kind' in span) return kind === 'day' ? span : spanAround(kind, span.from);
  const choices = span.candidates.map(({ label, phrase }) => ({ label, input: { when: phrase } }));
  throw new Problem(span.understood ? span.problem : WHICH_DAY, choices);
}
