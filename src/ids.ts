import { randomUUID } from 'node:crypto';

let sequence = 0;

/** Unguessable, and 12 characters long, so that it fits in a button. */
export const shortId = (): string => randomUUID().replace('-', '').slice(0, 12);

/** Sorts before every `newId` of this time, and after all earlier ones. */
export const idsFrom = (time: number): string => time.toString(36).padStart(9, '0');

/** Sorts by time and then by order of making. At 25 characters it also fits a Discord nonce. */
export function newId(now = Date.now()): string {
  sequence = (sequence + 1) % 36 ** 6;
  return idsFrom(now) + sequence.toString(36).padStart(6, '0') + shortId().slice(2);
}
