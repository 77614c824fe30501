import { DAY } from 'portner';
import { Temporal } from 'temporal-polyfill';
import { fromStamp } from '../../recurrence/wall-clock.js';
import { type Property, parameter } from './components.js';
import { Unreadable } from './event.js';

/** A time as a file writes it, before it is placed in a zone. */
export interface WrittenTime {
  wall: number;
  isDate: boolean;
  /** `UTC` for a time that ends in Z; undefined for a floating time and a date. */
  tzid?: string;
  /** What follows the slash of a period: its end or its length. */
  periodEnd?: string;
}

/** Outlook leaves a zone such as `(UTC+01:00) Oslo` unquoted, so that its colon seems to start the value. */
function zoneAndValue(property: Property): [string | undefined, string] {
  const tzid = parameter(property, 'TZID')?.replaceAll('\\', '');
  const colon = property.value.lastIndexOf(':');
  const isSplit = tzid && colon >= 0 && /^\d{8}/.test(property.value.slice(colon + 1));
  if (!isSplit) return [tzid || undefined, property.value];
  const [rest] = property.value.slice(0, colon).split(';', 1);
  return [`${tzid}:${rest}`, property.value.slice(colon + 1)];
}

export function readTime(text: string, tzid: string | undefined): WrittenTime {
  const [time = '', periodEnd] = text.trim().toUpperCase().split('/');
  const stamp = time.replace(/\.\d+|[-:]/g, '');
  const wall = fromStamp(stamp);
  if (wall === undefined) throw new Unreadable('badTime');
  if (!stamp.includes('T')) return { wall, isDate: true, periodEnd };
  return { wall, isDate: false, tzid: stamp.endsWith('Z') ? 'UTC' : tzid, periodEnd };
}

/** The times of properties such as DTSTART or EXDATE, each of which may list several. */
export function readTimes(properties: Property[]): WrittenTime[] {
  return properties.flatMap((property) => {
    const [tzid, value] = zoneAndValue(property);
    return value.split(',').flatMap((text) => (text.trim() ? [readTime(text, tzid)] : []));
  });
}

/** Days go by the calendar and the rest by the stopwatch, so they are kept apart. Both are in milliseconds. */
export function readLength(text: string): { days: number; rest: number } | undefined {
  try {
    const { weeks, days, hours, minutes, seconds } = Temporal.Duration.from(text.trim().replace(/T$/, ''));
    const length = { days: (7 * weeks + days) * DAY, rest: ((60 * hours + minutes) * 60 + seconds) * 1000 };
    return Math.abs(length.days + length.rest) < 36_500 * DAY ? length : undefined;
  } catch {
    return undefined;
  }
}
