import { DAY, HOUR } from 'portner';
import { fromStamp, fromWall, toStamp, toWall } from './wall-clock.js';

/** The shortest that one period of each frequency can be. */
const PERIODS = {
  SECONDLY: 1000,
  MINUTELY: 60_000,
  HOURLY: HOUR,
  DAILY: DAY,
  WEEKLY: 7 * DAY,
  MONTHLY: 28 * DAY,
  YEARLY: 365 * DAY,
} as const;

export type Frequency = keyof typeof PERIODS;

export const WEEKDAYS = ['MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU'];

/** The furthest that one search goes, whatever window it is given. */
const MAX_PERIODS = 40_000;
const MAX_SPAN = 500 * PERIODS.YEARLY;
/** The library computes all of a stride at once, so strides start short and double. */
const FIRST_STRIDE = 64 * DAY;
const LONGEST_STRIDE = 16 * PERIODS.YEARLY;
const END_OF_TIME = Date.UTC(9999, 0, 1);

export interface Rule {
  frequency: Frequency;
  interval: number;
  count?: number;
  /** The last instant at which an occurrence may start. */
  until?: number;
  /** Every part as written, by name. */
  parts: ReadonlyMap<string, string>;
}

export function ruleParts(rrule: string): Map<string, string> {
  const pairs = rrule.split(';').map((part) => part.split('='));
  return new Map(pairs.flatMap(([name, value]) => (name && value ? [[name, value] as const] : [])));
}

export function joinParts(parts: Iterable<readonly [string, string]>): string {
  return Array.from(parts, ([name, value]) => `${name}=${value}`).join(';');
}

export function isFrequency(name: string | undefined): name is Frequency {
  return name !== undefined && Object.hasOwn(PERIODS, name);
}

export function parseRule(rrule: string, zone: string): Rule {
  const parts = ruleParts(rrule);
  const frequency = parts.get('FREQ');
  if (!isFrequency(frequency)) throw new Error('A recurrence rule needs a FREQ, such as FREQ=WEEKLY.');
  return {
    frequency,
    interval: Number(parts.get('INTERVAL') ?? 1),
    count: parts.has('COUNT') ? Number(parts.get('COUNT')) : undefined,
    until: readUntil(parts.get('UNTIL') ?? '', zone),
    parts,
  };
}

function readUntil(stamp: string, zone: string): number | undefined {
  const wall = fromStamp(stamp);
  if (wall === undefined || stamp.endsWith('Z')) return wall;
  return fromWall(stamp.includes('T') ? wall : wall + DAY - 1000, zone);
}

export function periodOf({ frequency, interval }: Rule): number {
  return PERIODS[frequency] * interval;
}

/** Yields in order the starts in [from, to) that a rule gives. Nothing is computed far beyond what is taken. */
type Expansion = (from: number, to: number) => Generator<number>;

/**
 * The rule runs on the wall clock and each start is then placed in the zone. Given the zone itself, the library
 * would drop an occurrence whose hour the clocks skip, which calendar apps show an hour later.
 */
export async function expand(rule: Rule, first: number, zone: string): Promise<Expansion> {
  const { RRuleTemporal } = await import('rrule-temporal');
  const endless = joinParts([...rule.parts].filter(([name]) => name !== 'UNTIL'));
  const engine = new RRuleTemporal({
    rruleString: `DTSTART:${toStamp(toWall(first, zone))}Z\nRRULE:${endless}`,
    includeDtstart: true,
    maxIterations: 2 * MAX_PERIODS,
  });
  const span = Math.min(MAX_PERIODS * periodOf(rule), MAX_SPAN);
  // The library walks a counted rule from its start on every call, so it is asked once.
  const isCounted = rule.count !== undefined;
  const shortStride = Math.min(64 * periodOf(rule), Math.max(FIRST_STRIDE, 2 * periodOf(rule)), LONGEST_STRIDE);
  const firstStride = isCounted ? Infinity : shortStride;
  // Rules have no finer step than a second.
  const fraction = ((first % 1000) + 1000) % 1000;

  return function* startsBetween(from, to) {
    const lower = Math.max(from, first);
    const upper = Math.min(to, (rule.until ?? END_OF_TIME) + 1000, END_OF_TIME, (isCounted ? first : lower) + span);
    if (lower >= upper) return;
    const lastWall = toWall(upper, zone) + HOUR;
    let wall = toWall(lower, zone) - HOUR;
    for (let stride = firstStride; wall < lastWall; stride = Math.min(2 * stride, LONGEST_STRIDE)) {
      const next = Math.min(wall + stride, lastWall);
      for (const found of engine.between(new Date(wall), new Date(next - 1), true)) {
        const start = fromWall(found.epochMilliseconds, zone) + fraction;
        if (start >= lower && start < upper) yield start;
      }
      wall = next;
    }
  };
}

/** The first `limit` starts in [from, to). */
export function take(startsBetween: Expansion, from: number, to: number, limit: number): number[] {
  const starts: number[] = [];
  for (const start of startsBetween(from, to)) if (starts.push(start) >= limit) break;
  return starts;
}
