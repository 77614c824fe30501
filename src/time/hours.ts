import type { Language } from '../language.js';
import type { Daypart } from './lexicon/vocabulary.js';

export interface Clock {
  hour: number;
  /** Negative in "quarter to six". */
  minute: number;
  dial: 'am' | 'pm' | '24h' | 'either';
  /** Written as "7:30". */
  isDigital?: boolean;
}

/** Which half of the day the occasion suggests. */
export type Leaning = 'morning' | 'evening' | undefined;

const HOUR = 60;
const HALF_DAY = 12 * HOUR;
export const DAY = 24 * HOUR;

/** The hours that each part of the day can mean. A night runs into the next date. */
const DAYPART_HOURS: Record<Daypart, [number, number]> = {
  morning: [0, 12],
  daytime: [7, 19],
  afternoon: [12, 20],
  evening: [15, 27],
  night: [17, 30],
};

/** What to offer when a part of the day comes without a time. */
const USUAL_HOURS: Record<Daypart, number[]> = {
  morning: [8, 9, 10],
  daytime: [10, 12, 14],
  afternoon: [13, 15, 17],
  evening: [18, 19, 20],
  night: [19, 20, 21],
};

export const usualTimes = (daypart: Daypart): number[] => USUAL_HOURS[daypart].map((hour) => hour * HOUR);

/** Every time that the clock could show, in minutes after midnight, earliest first. */
function possibleTimes({ hour, minute, dial }: Clock): number[] {
  if (dial === '24h') return [hour * HOUR + minute + (hour === 0 && minute < 0 ? DAY : 0)];
  const morning = (hour % 12) * HOUR + minute;
  const times = dial === 'either' ? [morning, morning + HALF_DAY] : [dial === 'am' ? morning : morning + HALF_DAY];
  return times.map((time) => (time + DAY) % DAY).sort((a, b) => a - b);
}

/** The times that were likely meant, in minutes after midnight. None if the clock and the part of day disagree. */
export function likelyTimes(
  clock: Clock,
  daypart: Daypart | undefined,
  leaning: Leaning,
  language: Language,
): number[] {
  const times = possibleTimes(clock);
  // "12 in the morning" is noon to some and midnight to others.
  if (daypart === 'morning' && clock.dial === 'either' && times.some((time) => time < HOUR)) return times;
  if (daypart) {
    const [from, to] = DAYPART_HOURS[daypart];
    return [...times, ...times.map((time) => time + DAY)]
      .filter((time) => time >= from * HOUR && time < to * HOUR)
      .slice(0, 1);
  }
  const [early, late] = times;
  if (early === undefined || late === undefined) return times;
  const hour = Math.floor(early / HOUR);
  if (leaning === 'morning') return [hour < 4 ? late : early];
  if (leaning === 'evening') return [late];
  // A Norwegian who writes "7:30" may well be using the 24-hour clock.
  if (hour < 8) return clock.isDigital && language === 'nb' && hour >= 5 ? times : [late];
  // Norwegians write 20 for the evening; in English, 8 is as often one as the other.
  return hour === 8 && language === 'en' ? times : [early];
}

/** "6-9pm" and "18-20" are as good as a marked time; "15-2" is rather a date. */
export function isLikelyRange(first: Clock, last: Clock): boolean {
  return last.dial === 'am' || last.dial === 'pm' ? first.hour <= 12 : first.hour >= 7 && first.hour < last.hour;
}

/** The start that an end implies: the 6 of "6-9pm" is in the evening, the 6 of "6-14" is not. */
export function startBefore(start: Clock, end: number, endDial: Clock['dial']): number {
  const times = possibleTimes(start);
  const [early = 0] = times;
  if (endDial === '24h' && end > HALF_DAY && end < 18 * HOUR && early >= 6 * HOUR) return early;
  return times.findLast((time) => time < end) ?? Math.max(...times);
}

/** The first time after `start` at which the clock shows `end`, perhaps on the next date. */
export function endAfter(start: number, end: Clock): number {
  return Math.min(...possibleTimes(end).map((time) => time + (Math.floor((start - time) / DAY) + 1) * DAY));
}
