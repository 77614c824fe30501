import { LRUCache } from 'lru-cache';

// Making a format takes far longer than using one. Swedish writes dates as ISO 8601 does.
const formats = new LRUCache<string, Intl.DateTimeFormat>({
  max: 20,
  memoMethod: (timeZone) => new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short' }),
});

/** The date in a zone, such as `2027-03-10`. */
export const isoDate = (at: number, zone: string): string => formats.memo(zone).format(at);
