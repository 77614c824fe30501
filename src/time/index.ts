import { Temporal } from 'temporal-polyfill';
import type { Reading, TimeContext, WhenContext } from './types.js';

export type { Candidate, Reading, TimeContext, When, WhenContext } from './types.js';

const PHRASE = /(?:(today|tomorrow|imorgen)|(\d{4}-\d\d-\d\d))(?:(?: at | kl |T| )(\d\d?)(?::(\d\d))?(pm|am)?)?$/i;

export function readWhen(phrase: string, { now, zone }: WhenContext): Reading {
  const match = PHRASE.exec(phrase);
  if (match?.index !== 0) {
    const problem = { en: 'Try "tomorrow at 6pm".', nb: 'Prøv «i morgen kl. 18».' };
    return { ok: false, problem, understood: false, candidates: [] };
  }
  const [, word, iso, hour, minute, half] = match;
  const today = Temporal.Instant.fromEpochMilliseconds(now).toZonedDateTimeISO(zone).toPlainDate();
  const date = iso ? Temporal.PlainDate.from(iso) : today.add({ days: word === 'today' ? 0 : 1 });
  const plainTime = { hour: Number(hour ?? 0) + (half === 'pm' ? 12 : 0), minute: Number(minute ?? 0) };
  const start = date.toZonedDateTime({ timeZone: zone, plainTime }).epochMilliseconds;
  return { ok: true, when: { start, allDay: !hour, zone, said: { date: true, time: Boolean(hour) } } };
}

export function splitTitle(text: string, _context: TimeContext): { title: string; phrase: string | undefined } {
  const match = PHRASE.exec(text);
  return { title: text.slice(0, match?.index).trim(), phrase: match?.[0] };
}

export function readDuration(text: string): number | undefined {
  const match = /^(\d+) ?([mhtd])[a-z]*$/i.exec(text);
  const minutes = { m: 1, h: 60, t: 60, d: 1440 }[match?.[2]?.toLowerCase() ?? ''];
  return minutes && Number(match?.[1]) * minutes * 60_000;
}

export function readZone(text: string): string | undefined {
  return Intl.supportedValuesOf('timeZone').find((zone) => zone.toLowerCase() === text.toLowerCase());
}
