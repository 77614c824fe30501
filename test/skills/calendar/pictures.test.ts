import { expect, test } from 'vitest';
import { drawSheet } from '../../../skills/calendar/pictures/grid.js';
import { widthOf, wrap } from '../../../skills/calendar/pictures/lettering.js';
import { renderSheet } from '../../../skills/calendar/pictures/render.js';
import { layOutWeek } from '../../../skills/calendar/pictures/sheet.js';
import { isoWeekOf } from '../../../skills/calendar/recurrence/wall-clock.js';

const march = (day, hour = 0) => Date.UTC(2027, 2, day, hour);
const timed = (title, start, end = start) => ({ title, start, end, allDay: false });
const days = (title, first, last) => ({ title, start: march(first), end: march(last + 1), allDay: true });
const week = (entries, language = 'en') => ({
  kind: 'week',
  heading: 'Week 12',
  from: march(22),
  to: march(29),
  today: march(23),
  zone: 'Europe/Oslo',
  language,
  entries,
});

test('events of several days share a lane unless they overlap, and show where they go on', () => {
  const entries = [days('Holiday', 18, 23), timed('Trip', march(23, 18), march(25, 12)), days('Camp', 26, 31)];
  expect(layOutWeek(week(entries), march(22), 5).bars).toMatchObject([
    { first: 0, last: 1, lane: 0, beganEarlier: true, goesOn: false },
    { first: 1, last: 3, lane: 1 },
    { first: 4, last: 6, lane: 0, beganEarlier: false, goesOn: true },
  ]);
});

test('an evening that runs past midnight stays on its own day', () => {
  const layout = layOutWeek(week([timed('Party', march(26, 20), march(27, 2))]), march(22), 5);
  expect(layout.days.map(({ entries, lanes }) => entries.length + lanes)).toEqual([0, 0, 0, 0, 1, 0, 0]);
});

test('a crowded day counts what it has no room for, in the language of the reader', () => {
  const crowd = Array.from({ length: 12 }, (_, n) => [timed('Talk', march(24, 8 + n)), days('Fair', 24, 24)]).flat();
  expect(drawSheet(week(crowd))).toMatch(/WEDNESDAY.*8am.*\+17 more/);
  expect(drawSheet(week(crowd, 'nb'))).toMatch(/ONSDAG.*08:00.*\+17 til/);
});

test('a long title is wrapped within its box and ends in an ellipsis', () => {
  const lines = wrap('Årsmøte i Blåbærsyltetøyforeningen med påfølgende middag', 160, 18, 3);
  expect(lines).toEqual(['Årsmøte i', expect.stringMatching(/^Blåbær.*-$/), expect.stringMatching(/…$/)]);
  expect(Math.max(...lines.map((line) => widthOf(line, 18)))).toBeLessThanOrEqual(160);
});

test('a web address is drawn as its host, not in part', () => {
  const place = 'https://www.meet.example/j/123456789?pwd=abcdefghijklmnopqrstuvwxyz';
  const drawn = drawSheet(week([{ ...timed('Talk', march(24, 8)), place }]));
  expect(drawn).toContain('>meet.example<');
  expect(drawn).not.toContain('https');
});

test('weeks at the turn of a year have their ISO numbers', () => {
  expect(['2027-01-03', '2027-01-04', '2024-12-30'].map((date) => isoWeekOf(Date.parse(date)))).toEqual([53, 1, 1]);
});

test('every kind of text leaves a mark of its own in the picture', async () => {
  const places = ['', 'æ', 'ø', '🍕', '🎂', '👨‍👩‍👧 a', '👨‍👩‍👧 b', '</text><a & "\u0000\ud800'];
  const pictures = new Set();
  // The title picks the colour, so it stays the same and the place varies.
  for (const place of places) {
    pictures.add((await renderSheet(week([{ ...timed('Talk', march(24, 8)), place }]))).toString('base64'));
  }
  expect(pictures.size).toBe(places.length);
});
