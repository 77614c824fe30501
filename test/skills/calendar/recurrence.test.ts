import { describe, expect, test } from 'vitest';
import { describeRepeat, lastEnd, occurrenceAt, occurrences } from '../../../skills/calendar/recurrence/index.js';

const HOUR = 3_600_000;
const at = (time) => Date.parse(`${time}Z`);
const series = (first, rrule, more = {}) => ({
  start: at(first),
  end: at(first) + HOUR,
  allDay: false,
  zone: 'Europe/Oslo',
  rrule,
  ...more,
});
const starts = async (schedule, from, to, limit = 100) =>
  (await occurrences(schedule, at(from), to ? at(to) : Infinity, limit)).map(({ start }) =>
    new Date(start).toISOString().slice(0, 16),
  );

describe('occurrences', () => {
  test('the wall-clock hour holds across a clock change', async () => {
    expect(await starts(series('2027-03-23T18:00', 'FREQ=WEEKLY'), '2027-03-01T00:00', '2027-04-01T00:00')).toEqual([
      '2027-03-23T18:00',
      '2027-03-30T17:00',
    ]);
  });

  test('an hour that the clocks skip is an hour later, and a repeated hour is the first', async () => {
    const nightly = series('2027-01-01T01:30', 'FREQ=DAILY');
    expect(await starts(nightly, '2027-03-28T00:00', '2027-03-29T00:00')).toEqual(['2027-03-28T01:30']);
    expect(await starts(nightly, '2027-10-31T00:00', '2027-11-01T00:00')).toEqual(['2027-10-31T00:30']);
  });

  test('an occurrence in progress is in the window, and one that just ended is not', async () => {
    const daily = series('2027-01-01T10:00', 'FREQ=DAILY');
    expect(await starts(daily, '2027-01-05T10:30', '2027-01-06T10:00')).toEqual(['2027-01-05T10:00']);
    expect(await starts(daily, '2027-01-05T11:00', '2027-01-06T10:00')).toEqual([]);
  });

  test('an all-day occurrence ends at midnight on a 23-hour day', async () => {
    const sundays = series('2027-03-20T23:00', 'FREQ=WEEKLY', { end: at('2027-03-21T23:00'), allDay: true });
    expect(await occurrences(sundays, at('2027-03-28T12:00'), Infinity, 1)).toMatchObject([
      { start: at('2027-03-27T23:00'), end: at('2027-03-28T22:00'), allDay: true },
    ]);
  });

  test('a series from 1900 has next occurrences without an end to the window', async () => {
    expect(await starts(series('1900-01-01T08:00', 'FREQ=DAILY'), '2027-03-01T00:00', undefined, 2)).toEqual([
      '2027-03-01T08:00',
      '2027-03-02T08:00',
    ]);
  });

  test('a rule that never fits again ends the search', async () => {
    expect(await starts(series('2027-01-01T08:00', 'FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30'), '2027-01-02T00:00')).toEqual(
      [],
    );
  });

  test.each(['COUNT=3', 'UNTIL=20270103', 'UNTIL=20270103T090000', 'UNTIL=20270103T080000Z'])(
    '%s ends a series after its third day',
    async (end) => {
      const schedule = series('2027-01-01T08:00', `FREQ=DAILY;${end}`);
      expect(await starts(schedule, '2027-01-03T00:00')).toEqual(['2027-01-03T08:00']);
      expect(await lastEnd(schedule)).toBeGreaterThanOrEqual(at('2027-01-03T09:00'));
      expect(await lastEnd(schedule)).toBeLessThan(at('2027-01-04T08:00'));
    },
  );

  test('a series without an end has no last end', async () => {
    expect(await lastEnd(series('2027-01-01T08:00', 'FREQ=YEARLY'))).toBeNull();
  });
});

describe('a series with exceptions', () => {
  const moved = { start: at('2026-12-24T12:00'), end: at('2026-12-24T13:00'), allDay: false, title: 'Early' };
  const schedule = series('2027-01-01T08:00', 'FREQ=DAILY;COUNT=4', {
    skippedDates: [at('2027-01-02T08:00')],
    extraDates: [at('2027-02-01T08:00'), at('2027-01-04T08:00')],
    overrides: { [at('2027-01-03T08:00')]: moved },
  });

  test('lists each occurrence once, where it now is', async () => {
    expect(await starts(schedule, '2026-01-01T00:00')).toEqual([
      '2026-12-24T12:00',
      '2027-01-01T08:00',
      '2027-01-04T08:00',
      '2027-02-01T08:00',
    ]);
  });

  test('ends with its last extra occurrence', async () => {
    expect(await lastEnd(schedule)).toBe(at('2027-02-01T09:00'));
  });

  test('finds an occurrence by its original start only', async () => {
    expect(await occurrenceAt(schedule, at('2027-01-03T08:00'))).toMatchObject(moved);
    expect(await occurrenceAt(schedule, at('2027-01-02T08:00'))).toBeUndefined();
    expect(await occurrenceAt(schedule, moved.start)).toBeUndefined();
    expect(await occurrenceAt(series('2027-01-01T08:00', 'FREQ=DAILY'), at('2027-07-01T07:00'))).toBeDefined();
  });
});

test.each([
  ['FREQ=DAILY', 'every day', 'hver dag'],
  ['FREQ=WEEKLY', 'every Tuesday', 'hver tirsdag'],
  ['FREQ=WEEKLY;INTERVAL=2;COUNT=6', 'every other Tuesday, 6 times', 'annenhver tirsdag, 6 ganger'],
  ['FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR', 'every weekday', 'hver ukedag'],
  ['FREQ=WEEKLY;INTERVAL=3;BYDAY=TU,TH', 'every 3 weeks on Tuesday and Thursday', 'hver 3. uke på tirsdag og torsdag'],
  ['FREQ=MONTHLY;BYDAY=-1FR', 'every month on the last Friday', 'hver måned på siste fredag'],
  ['FREQ=MONTHLY;BYDAY=TU;BYSETPOS=2', 'every month on the second Tuesday', 'hver måned på andre tirsdag'],
  ['FREQ=MONTHLY;BYMONTHDAY=1,23', 'every month on the 1st and 23rd', 'hver måned den 1. og 23.'],
  ['FREQ=YEARLY;UNTIL=20300517', 'every year until May 17, 2030', 'hvert år til og med 17. mai 2030'],
  ['FREQ=YEARLY;BYWEEKNO=12', 'every year by a pattern of its own', 'hvert år etter et eget mønster'],
])('%s is described in both languages', (rrule, en, nb) => {
  expect(describeRepeat(series('2027-03-23T18:00', rrule))).toEqual({ en, nb });
});
