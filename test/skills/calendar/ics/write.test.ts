import ICAL from 'ical.js';
import { expect, test } from 'vitest';
import { readCalendarFile } from '../../../../skills/calendar/ics/format/read.js';
import { writeCalendarFile } from '../../../../skills/calendar/ics/format/write.js';
import { occurrences } from '../../../../skills/calendar/recurrence/index.js';

const HOUR = 3_600_000;
const now = Date.UTC(2027, 2, 22);
const start = Date.UTC(2027, 2, 23, 18);
const once = { start, end: start + HOUR, allDay: false, zone: 'Europe/Oslo' };
const write = (schedule, texts = {}) =>
  writeCalendarFile([{ uid: 'a', title: 'Climbing', updatedAt: now, schedule, ...texts }], now);
const parse = (file) => new ICAL.Component(ICAL.parse(file));
const all = (schedule, limit = 20) => occurrences(schedule, 0, Infinity, limit);

test.each([
  ['Europe/Oslo', 2027],
  ['America/New_York', 2003],
  ['Australia/Lord_Howe', 2027],
  ['America/Sao_Paulo', 2015],
  ['Asia/Kolkata', 2027],
  ['UTC', 2027],
])('another reader finds the same 20 years of a weekly series in %s', async (zone, year) => {
  const first = Date.UTC(year, 0, 6, 15);
  const schedule = { ...once, start: first, end: first + HOUR, zone, rrule: 'FREQ=WEEKLY' };
  const theirs = new ICAL.Event(parse(await write(schedule)).getFirstSubcomponent('vevent')).iterator();
  const ours = (await all(schedule, 1040)).map((one) => one.start);
  expect(ours.map(() => theirs.next().toUnixTime() * 1000)).toEqual(ours);
});

test.each([
  [
    'a series with every kind of exception',
    {
      ...once,
      rrule: 'FREQ=WEEKLY;UNTIL=20270420',
      extraDates: [start + 24 * HOUR],
      skippedDates: [start],
      overrides: { [start + 167 * HOUR]: { start: now - HOUR, end: now + 23 * HOUR, allDay: true, title: 'Outdoors' } },
    },
  ],
  [
    'an all-day series',
    { ...once, start: now - HOUR, end: now + 47 * HOUR, allDay: true, rrule: 'FREQ=YEARLY;COUNT=3' },
  ],
  ['the second of a repeated hour', { ...once, start: Date.UTC(2027, 9, 31, 1, 30), end: Date.UTC(2027, 9, 31, 3) }],
])('%s reads back the same', async (_, schedule) => {
  const { events } = await readCalendarFile(Buffer.from(await write(schedule)), 'Europe/Oslo');
  expect(await all(events[0].schedule)).toEqual(await all(schedule));
});

test('text cannot add a line of its own', async () => {
  const title = 'a\r\nEND:VEVENT\rBEGIN:VEVENT\nATTENDEE:x;y,z\\\u0000';
  const file = await write(once, { title, place: title, description: title, uid: title });
  expect(file.split(/\r|\n/).filter((line) => /^(BEGIN:VEVENT|ATTENDEE)/.test(line))).toEqual(['BEGIN:VEVENT']);
  expect(parse(file).getFirstSubcomponent('vevent').getFirstPropertyValue('summary')).toBe(
    'a\nEND:VEVENT\nBEGIN:VEVENT\nATTENDEE:x;y,z\\',
  );
});

test('long lines are folded within 75 bytes, between letters', async () => {
  const description = 'Blåbær 🫐 '.repeat(60) + 'x'.repeat(300);
  const file = Buffer.from(await write(once, { description })).toString();
  expect(Math.max(...file.split('\r\n').map((line) => Buffer.byteLength(line)))).toBe(75);
  expect(parse(file).getFirstSubcomponent('vevent').getFirstPropertyValue('description')).toBe(description);
});

test('a calendar without events still holds a component', async () => {
  expect(parse(await writeCalendarFile([], now)).getAllSubcomponents()).toHaveLength(1);
});
