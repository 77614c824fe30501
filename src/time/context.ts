import type { TimeContext } from './types.js';

/** Counts from when the person asked, so that "tomorrow" holds while a call waits for a button or an admin. */
export function timeContextOf({
  askedAt,
  zone,
  language,
}: Omit<TimeContext, 'now'> & { askedAt: number }): TimeContext {
  return { now: askedAt, zone, language };
}
