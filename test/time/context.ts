import { type Reading, readWhen, type When, type WhenContext } from '../../src/time/index.js';

/** Monday 22 March 2027 at 10:00 in Oslo, six days before the clocks go forward. */
export const context = { now: Date.parse('2027-03-22T09:00:00Z'), zone: 'Europe/Oslo', language: 'en' } as const;

/** "2027-03-23 18:00 → 2027-03-23 20:00 FREQ=DAILY", by the wall clock of the phrase's zone. */
export function written({ start, end, allDay, zone, rrule }: When): string {
  const wall = (time: number) => new Date(time).toLocaleString('sv', { timeZone: zone }).slice(0, allDay ? 10 : 16);
  return [wall(start), end && `→ ${wall(end)}`, rrule, zone !== context.zone && zone].filter(Boolean).join(' ');
}

export function read(phrase: string, overrides: Partial<WhenContext> = {}): string {
  const reading = readWhen(phrase, { ...context, ...overrides });
  return reading.ok ? written(reading.when) : reading.problem.en;
}

export function question(phrase: string, overrides: Partial<WhenContext> = {}): Extract<Reading, { ok: false }> {
  const reading = readWhen(phrase, { ...context, ...overrides });
  if (reading.ok) throw new Error(`"${phrase}" was read as ${written(reading.when)}`);
  return reading;
}

/** Rows of `|`-separated cells, one a line. */
export function table(text: string): string[][] {
  return text
    .trim()
    .split('\n')
    .map((line) => line.split('|').map((cell) => cell.trim()));
}
