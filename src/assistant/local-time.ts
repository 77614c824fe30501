import { LRUCache } from 'lru-cache';
import { SECOND } from '../clock.js';

const formats = new LRUCache<string, Intl.DateTimeFormat>({
  max: 20,
  memoMethod: (timeZone) =>
    new Intl.DateTimeFormat('en', {
      timeZone,
      weekday: 'long',
      year: 'numeric',
      month: '2-digit',
      day: '2-digit',
      hour: '2-digit',
      minute: '2-digit',
      hourCycle: 'h23',
    }),
});

/** Such as `Wednesday 2027-03-10 12:00`. */
export function localTime(at: number, zone: string): string {
  const parts = formats.memo(zone).formatToParts(at);
  const { weekday, year, month, day, hour, minute } = Object.fromEntries(parts.map(({ type, value }) => [type, value]));
  return `${weekday} ${year}-${month}-${day} ${hour}:${minute}`;
}

/** Discord's timestamps are Unix seconds, which a model cannot read. */
export const withLocalTimes = (text: string, zone: string): string =>
  text.replace(/<t:(\d{1,11})(?::[a-z])?>/gi, (_, seconds) => localTime(seconds * SECOND, zone));
