import { DAY } from 'portner';
import { expand, parseRule, take } from '../../recurrence/rule.js';
import { fromStamp } from '../../recurrence/wall-clock.js';
import type { Component } from './components.js';
import type { Pace } from './pace.js';

/** From the wall time `at` on, clocks are `offset` ahead of UTC. */
export interface Shift {
  at: number;
  offset: number;
}

const FIRST_YEAR = Date.UTC(1960, 0);
const LAST_YEAR = Date.UTC(2160, 0);
const MAX_OBSERVANCES = 500;

/** Reads `+0530`, `-08:00` or `+1`. */
export function readOffset(text = ''): number | undefined {
  const [, sign, hours, minutes = 0, seconds = 0] = /^([+-]?)(\d\d?)[:.]?(\d\d)?(\d\d)?$/.exec(text) ?? [];
  if (hours === undefined) return undefined;
  return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

async function onsets(observance: Component): Promise<number[]> {
  const first = fromStamp(observance.text('DTSTART') ?? '') ?? FIRST_YEAR;
  const listed = observance
    .all('RDATE')
    .flatMap(({ value }) => value.split(',').flatMap((one) => fromStamp(one) ?? []));
  const rrule = observance.text('RRULE');
  if (!rrule?.includes('FREQ=YEARLY')) return [first, ...listed];
  const rule = parseRule(rrule, 'UTC');
  // UNTIL is in UTC, and the onsets are wall times up to a day later.
  const repeats = await expand({ ...rule, until: rule.until && rule.until + DAY }, first, 'UTC');
  return [first, ...listed, ...take(repeats, FIRST_YEAR, LAST_YEAR, 200)];
}

/** The shifts that a VTIMEZONE defines, in order; none when it cannot be read. */
export async function readShifts(definition: Component, pace: Pace): Promise<Shift[]> {
  const changes: (Shift & { before: number })[] = [];
  for (const observance of definition.children.slice(0, MAX_OBSERVANCES)) {
    await pace();
    const offset = readOffset(observance.text('TZOFFSETTO'));
    if (offset === undefined) continue;
    const before = readOffset(observance.text('TZOFFSETFROM')) ?? offset;
    // A time in the skipped hour still takes the offset before it.
    const skipped = Math.max(0, offset - before);
    for (const onset of await onsets(observance).catch(() => [])) changes.push({ at: onset + skipped, offset, before });
  }
  const [first] = changes.sort((a, b) => a.at - b.at);
  return first ? [{ at: -Infinity, offset: first.before }, ...changes] : [];
}
