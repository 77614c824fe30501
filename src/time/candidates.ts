import type { Temporal } from 'temporal-polyfill';
import type { Language } from '../language.js';
import { shown } from './problems.js';
import type { Plan } from './resolve/index.js';
import { phraseOf, type Series } from './series.js';
import type { Candidate } from './types.js';

const DATE: Intl.DateTimeFormatOptions = { weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' };
const TIME: Intl.DateTimeFormatOptions = { hour: '2-digit', minute: '2-digit' };
const UNITS = {
  days: { en: 'd', nb: 'dag' },
  weeks: { en: 'wk', nb: 'uke' },
  months: { en: 'mo', nb: 'mnd' },
  years: { en: 'yr', nb: 'år' },
};

/** The phrase that reads back as exactly this plan. */
export function exactPhrase({ start, end, allDay, series }: Plan): string {
  const range = allDay ? [start.toPlainDate(), end?.toPlainDate().subtract({ days: 1 })] : [start, end?.toInstant()];
  return [range.filter(Boolean).join('/'), series && phraseOf(series)].filter(Boolean).join(' ');
}

function clockLabel(time: Temporal.ZonedDateTime, language: Language): string {
  const wall = time.toPlainDateTime();
  const comesTwice = (['earlier', 'later'] as const).some(
    (disambiguation) => !wall.toZonedDateTime(time.timeZoneId, { disambiguation }).equals(time),
  );
  return shown(wall, TIME)[language] + (comesTwice ? ` (UTC${time.offset})` : '');
}

function seriesLabel({ every, unit, lastDay }: Series, language: Language): string {
  const interval = { en: `every ${every} ${UNITS[unit].en}`, nb: `hver ${every}. ${UNITS[unit].nb}` }[language];
  return lastDay ? `${interval} → ${shown(lastDay, { day: 'numeric', month: 'short' })[language]}` : interval;
}

function labelOf({ start, end, allDay, series }: Plan, language: Language): string {
  const date = (time: Temporal.ZonedDateTime) => shown(time.toPlainDate(), DATE)[language];
  const first = allDay ? date(start) : `${date(start)} ${clockLabel(start, language)}`;
  const isShort = end && start.until(end).hours < 24;
  const last = end && (isShort && !allDay ? clockLabel(end, language) : date(end.subtract({ seconds: 1 })));
  const range = last ? `${first} – ${last}` : first;
  return series ? `${range}, ${seriesLabel(series, language)}` : range;
}

export function candidateOf(plan: Plan): Candidate {
  return { label: { en: labelOf(plan, 'en'), nb: labelOf(plan, 'nb') }, phrase: exactPhrase(plan) };
}
