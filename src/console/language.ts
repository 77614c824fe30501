import { ROLE_NAMES, type Role } from '../access/roles.js';
import { DAY, HOUR, MINUTE } from '../clock.js';
import { LANGUAGES, type Language, LOCALES, type Words } from '../language.js';
import { remembered, Store } from './store.js';

export const chosenLanguage = remembered('portner-language', LANGUAGES);
/** What the person has told the bot, else their browser's. */
export const usualLanguage = new Store<Language>(/^(nb|nn|no)\b/.test(navigator.language) ? 'nb' : 'en');

export const language = (): Language => chosenLanguage.value ?? usualLanguage.value;

export const say = (words: Words): string => words[language()];
export const t = (en: string, nb: string): string => say({ en, nb });

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
export const roleName = (role: Role): string => capitalised(say(ROLE_NAMES[role]));

/** English readers keep their own order of day and month. */
const locale = () => (language() === 'en' && navigator.language.startsWith('en') ? navigator.language : say(LOCALES));

export const formatDate = (moment: number | string | Date, options: Intl.DateTimeFormatOptions): string =>
  new Intl.DateTimeFormat(locale(), options).format(new Date(moment));

export const formatMoment = (moment: number | string): string =>
  formatDate(moment, { dateStyle: 'medium', timeStyle: 'short' });

/** "in 3 days", "2 hours ago". */
export function formatDistance(moment: number): string {
  const [unit, count] = inLargestUnit(moment - Date.now());
  return new Intl.RelativeTimeFormat(locale()).format(count, unit);
}

export function formatDuration(ms: number): string {
  const [unit, count] = inLargestUnit(ms);
  return formatNumber(count, { style: 'unit', unit, unitDisplay: 'long' });
}

function inLargestUnit(ms: number): ['day' | 'hour' | 'minute', number] {
  if (Math.abs(ms) >= 2 * DAY) return ['day', Math.round(ms / DAY)];
  return Math.abs(ms) >= 2 * HOUR ? ['hour', Math.round(ms / HOUR)] : ['minute', Math.round(ms / MINUTE)];
}

export const formatNumber = (value: number, options?: Intl.NumberFormatOptions): string =>
  value.toLocaleString(locale(), options);
