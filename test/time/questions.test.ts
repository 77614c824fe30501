import { expect, it } from 'vitest';
import { question, read, table } from './context.js';

it.each(
  table(`
    3/4 at 6pm | more than one way | 2027-04-03 18:00 | 2028-03-04 18:00
    03/04/2027 | more than one way | 2027-04-03
    17.05 | more than one way | 2027-03-22 17:05 | 2027-05-17
    next sunday | more than one day | 2027-03-28 | 2027-04-04
    tomorrow 10 to 2 | more than one way | 2027-03-23 10:00 → 2027-03-23 14:00 | 2027-03-23 13:50
    imorgen kl 7:30 | morning or in the evening | 2027-03-23 07:30 | 2027-03-23 19:30
    31 april at 6pm | April 2027 has 30 days | 2027-04-30 18:00 | 2027-05-01 18:00
    friday 1 may | is a Saturday | 2027-04-30 | 2027-05-01
    20 march | has passed | 2028-03-20
    tomorrow at 8 | morning or in the evening | 2027-03-23 08:00 | 2027-03-23 20:00
    at 9 | morning or in the evening | 2027-03-22 21:00 | 2027-03-23 09:00
    i kveld | At what time | 2027-03-22 18:00 | 2027-03-22 19:00 | 2027-03-22 20:00
    this weekend at noon | more than one day | 2027-03-27 12:00 | 2027-03-28 12:00
    sunday at 02:30 | does not exist | 2027-03-28 01:30 | 2027-03-28 03:30
    every friday until 5/4 | more than one way | 2027-03-26 FREQ=WEEKLY;BYDAY=FR;UNTIL=20270405 | 2027-03-26 FREQ=WEEKLY;BYDAY=FR;UNTIL=20270504
    every third friday | more than one way | 2027-03-26 FREQ=WEEKLY;INTERVAL=3;BYDAY=FR | 2027-04-16 FREQ=MONTHLY;BYDAY=3FR
    5/6 6pm-8pm PST | more than one way | 2027-05-06 18:00 → 2027-05-06 20:00 America/Los_Angeles | 2027-06-05 18:00 → 2027-06-05 20:00 America/Los_Angeles
    yesterday at 6pm | has passed
    today at 8am | has passed
    2027-02-30 | does not exist
    the 45th | No month has a day 45
    uke 54 | no week 54
    fifth monday in april | no such day
    next week | Which day?
    5 may to 1 may | ends before it starts
    every tuesday until yesterday | ends before it starts
    3pm in the morning | not in that part of the day
    every easter | different date each year
    in 500 years | more than 100 years
    tomorrow at 25:00 | did not understand "at 25:00"
    later today | did not understand "later"
    friday after work | did not understand "after work"
    2027-13-01 | did not understand`).map(([phrase = '', cause = '', ...offers]) => ({ phrase, cause, offers })),
)('asks about $phrase, and each candidate reads back exactly', ({ phrase, cause, offers }) => {
  const { problem, candidates, understood } = question(phrase);
  expect(problem.en).toContain(cause);
  expect(understood).toBe(true);
  expect(candidates.map((candidate) => read(candidate.phrase)).sort()).toEqual(offers);
});

it('tells apart the two 02:30s of the night when the clocks go back', () => {
  const { problem, candidates } = question('31. oktober kl 02:30');
  expect(problem.nb).toContain('to ganger');
  expect(candidates.map(({ label }) => label.nb)).toEqual([
    'søn. 31. okt. 2027 02:30 (UTC+02:00)',
    'søn. 31. okt. 2027 02:30 (UTC+01:00)',
  ]);
});

it('says when the text holds no time at all', () => {
  expect(question('the eggs from my list')).toMatchObject({ understood: false, candidates: [] });
});

it('quotes the person briefly, and without anything that pings, links or formats', () => {
  const { problem } = question(`tomorrow @everyone <@12> **a** https://b.example ${'c'.repeat(99)}`);
  expect(problem.en).toContain('"everyone a b.example ccccccccccccccccccc…"');
});

it('refuses a phrase past its limit, and names the limit', () => {
  expect(question('tomorrow '.repeat(30)).problem.en).toContain('200 characters');
});
