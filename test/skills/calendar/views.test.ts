import { expect, test } from 'vitest';
import { channels, openStage, people } from '../../support/stage.js';
import { event } from './ics/files.js';
import { importing } from './importing.js';

const { host, mona } = people;
const titlesIn = ({ text }) => [...text.matchAll(/\*\*(.+?)\*\*/g)].map(([, title]) => title);

/** Today is Wednesday 10 March 2027. */
async function withEvents() {
  const stage = await openStage({ env: { MESSAGES_PER_MINUTE: '200' } });
  await importing(stage, host, [
    event('Past', 'DTSTART:20270301T180000'),
    event('Camp', 'DTSTART:20270309', 'DTEND:20270312'),
    event('Dinner', 'DTSTART:20270310T180000'),
    event('Night', 'DTSTART:20270312T003000'),
    event('Quiz', 'DTSTART:20270315T190000'),
    event('Parade', 'DTSTART:20270517'),
  ]);
  return stage;
}

test('each way to name a day, a week or a month shows its events', async () => {
  const stage = await withEvents();
  const views = [
    [['Camp', 'Dinner'], 0, 'today', 'calendar today', 'hva skjer i kveld?', 'kalender i dag'],
    [['Night'], 0, 'calendar friday', 'kalender fredag', 'events on 12 march'],
    [['Past'], 0, 'calendar 1 march'],
    [['Camp', 'Dinner', 'Night'], 1, 'calendar week', 'kalender uke', 'calendar this week', 'kalender uke 10'],
    [['Quiz'], 1, 'calendar next week', 'kalender neste uke', 'calendar week next'],
    [['Past'], 1, 'calendar week 9', 'kalender forrige uke'],
    [['Past', 'Camp', 'Dinner', 'Night', 'Quiz'], 1, 'calendar month', 'kalender måned'],
    [['Parade'], 1, 'calendar may', 'kalender mai 2027', 'calendar month 2027-05'],
    [[], 1, 'calendar next month', 'kalender mai 2026'],
  ];
  for (const [titles, pictures, ...phrases] of views) {
    for (const phrase of phrases) {
      const answer = await stage.ask(mona, phrase);
      expect([phrase, titlesIn(answer), answer.files.length]).toEqual([phrase, titles, pictures]);
    }
  }
  expect(stage.model.requests).toEqual([]);
});

test('a week is a PNG with a heading in the language of the question, and buttons lead on', async () => {
  const stage = await withEvents();
  const week = await stage.ask(mona, 'kalender uke');
  expect(week.text).toMatch(/Uke 10 · 8\.–14\. mars 2027/);
  expect(week.files[0].bytes.subarray(1, 4).toString()).toBe('PNG');
  const next = await stage.press(mona, week, /11/);
  expect([titlesIn(next), next.files.length]).toEqual([['Quiz'], 1]);
});

test("days follow the asker's zone, but a whole day keeps its date", async () => {
  const stage = await withEvents();
  await stage.ask(mona, 'timezone America/New_York');
  expect(titlesIn(await stage.ask(mona, 'calendar 11 march'))).toEqual(['Camp', 'Night']);
  expect(titlesIn(await stage.ask(mona, 'calendar 16 may'))).toEqual([]);
  expect(titlesIn(await stage.ask(mona, 'calendar 17 may'))).toEqual(['Parade']);
});

test('a long list is paged without losing or repeating an event', async () => {
  const stage = await openStage();
  const titles = Array.from({ length: 20 }, (_, n) => `Talk ${10 + n}`);
  await importing(
    stage,
    host,
    titles.map((title, n) => event(title, `DTSTART:20270313T10${10 + n}00`)),
  );
  const first = await stage.ask(mona, 'calendar this weekend');
  const [onFirst, footer] = [titlesIn(first), first.text];
  const second = await stage.press(mona, first, 'Next page');
  expect(footer).toContain('Page 1 of 2 · 20 events');
  expect([...onFirst, ...titlesIn(second)]).toEqual(titles);
  expect(second.buttons).not.toContain('Next page');
});

test('a date in doubt is asked about, and ordinary talk goes to the model', async () => {
  const stage = await withEvents();
  expect((await stage.ask(mona, 'calendar 05/06')).buttons).toHaveLength(2);
  expect((await stage.ask(mona, 'calendar month soonish')).text).toContain('Which day?');
  await stage.ask(mona, 'calendar apps are all bad');
  await stage.ask(mona, "what's on your mind?");
  expect(stage.model.requests).toHaveLength(2);
});

test('a view holds only the events of its own channel', async () => {
  const stage = await withEvents();
  const { text } = await stage.slash(mona, 'calendar month', {}, { in: channels.tour });
  expect(text).toMatch(/March 2027\s+Nothing is planned/);
});
