import { z } from 'zod';
import { SECOND } from '../clock.js';

// For reading the cells of an imported row. Each message below follows the column's name in the report.

/** An older version may lack a column, which then reads as empty. */
export const cell = z
  .unknown()
  .optional()
  .transform((value) => String(value ?? '').trim());

/** A mention may be stored as it was typed. */
export const id = z
  .unknown()
  .refine(
    (value) => typeof value !== 'number' || Number.isSafeInteger(value),
    'was stored as a decimal number, which has lost its last digits',
  )
  .pipe(cell)
  .transform((text) => text.replace(/^<[@#]!?(\d+)>$/, '$1'))
  .pipe(z.string().regex(/^\d{1,20}$/, 'is not a Discord id'));

export const idsIn = (cells: unknown[]): string[] => [...new Set(cells.flatMap((one) => id.safeParse(one).data ?? []))];

export const filled = (max: number) =>
  cell.pipe(z.string().min(1, 'is empty').max(max, `is longer than ${max} characters`));

const EARLIEST = Date.UTC(1980, 0);
const LATEST = Date.UTC(3000, 0);
/** SQLite's CURRENT_TIMESTAMP, which is in UTC, and ISO 8601 with an offset. */
const SQLITE_STAMP = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/;
const ISO_STAMP = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/;

/** In milliseconds. Between the years above, no number is both a time in seconds and one in milliseconds. */
export function momentIn(value: unknown): number | undefined {
  const text = cell.parse(value);
  const stamp = SQLITE_STAMP.test(text) ? `${text.replace(' ', 'T')}Z` : text;
  const readings = ISO_STAMP.test(stamp) ? [Date.parse(stamp)] : [Number(text), Number(text) * SECOND];
  return readings.map(Math.round).find((reading) => reading >= EARLIEST && reading <= LATEST);
}

export const moment = cell.transform(momentIn).pipe(z.number('is not a time'));

/** When something was done, unless that cannot be read or has not come yet. */
export function pastMomentIn(value: unknown, now: number): number | undefined {
  const at = momentIn(value);
  return at && at <= now ? at : undefined;
}
