import { expect, test } from 'vitest';
import { people } from '../../support/stage.js';
import { listOn, occurrences, openClub, stamp, starts, titles, whoIs } from './club.js';

const { alice, colin, janitor } = people;

async function withClimbing() {
  const stage = await openClub();
  const card = await stage.ask(colin, 'create event Climbing every tuesday at 7pm 4 times');
  return { stage, card };
}

test.each([
  ['every day at 7pm until 12 march', ['2027-03-10T18:00', '2027-03-11T18:00', '2027-03-12T18:00']],
  ['every other tuesday at 7pm 2 times', ['2027-03-16T18:00', '2027-03-30T17:00']],
  ['first monday of every month at 7pm 2 times', ['2027-04-05T17:00', '2027-05-03T17:00']],
  ['every year on 17 may', ['2027-05-17']],
])('a series %s keeps its wall-clock hour and its end', async (phrase, expected) => {
  const stage = await openClub();
  await stage.ask(colin, `create event Club ${phrase}`);
  expect(await starts(stage)).toEqual(expected);
});

test('an RSVP is for one occurrence, and an old card offers the next', async () => {
  const { stage, card } = await withClimbing();
  await stage.press(alice, card, 'Going');
  await stage.ask(colin, 'rsvp Climbing on 30 march yes');
  expect(await whoIs(stage, 'Going', 'Climbing')).toEqual([alice]);
  expect(await whoIs(stage, 'Going', 'Climbing 30 march')).toEqual([colin]);

  await stage.setClock('2027-03-17T11:00Z');
  expect(await whoIs(stage, 'Going', 'Climbing')).toEqual([]);
  const offer = await stage.press(colin, card, 'Going');
  await stage.press(colin, offer, /Mar 23/);
  expect(await whoIs(stage, 'Going', 'Climbing')).toEqual([colin]);
});

test('the organiser skips one date and takes that back', async () => {
  const { stage, card } = await withClimbing();
  await stage.press(alice, card, 'Going');
  expect((await stage.ask(janitor, 'skip Climbing')).text).toContain('admin');
  const skipped = await stage.ask(colin, 'skip Climbing');
  expect(skipped.notified).toEqual([alice]);
  expect(card.text).toContain('cancelled');
  await stage.ask(alice, 'delete Climbing on 30 march');
  expect(await starts(stage)).toEqual(['2027-03-23T18:00', '2027-04-06T17:00']);

  await stage.press(colin, skipped, 'Undo');
  expect(listOn(card, 'Going')).toEqual([alice]);
  await stage.ask(colin, 'unskip Climbing');
  expect(await starts(stage)).toHaveLength(4);
});

test('one occurrence moves or is renamed with its sign-ups, and the rest stay', async () => {
  const { stage } = await withClimbing();
  await stage.ask(alice, 'rsvp Climbing on 23 march yes');
  await stage.ask(colin, 'move Climbing on 23 march to 25 march');
  await stage.press(colin, await stage.ask(colin, 'move Climbing to 8pm'), /^Only/);
  await stage.ask(colin, 'rename Climbing on 6 april to Finals');
  expect(await starts(stage)).toEqual(['2027-03-16T19:00', '2027-03-25T18:00', '2027-03-30T17:00', '2027-04-06T17:00']);
  expect(await titles(stage)).toEqual(['Climbing', 'Climbing', 'Climbing', 'Finals']);
  expect(await whoIs(stage, 'Going', 'Climbing on 25 march')).toEqual([alice]);
});

test('a whole series moves with its sign-ups, skips and cards, and what has been held stays put', async () => {
  const { stage, card: first } = await withClimbing();
  await stage.press(colin, first, 'Going');
  await stage.ask(colin, 'skip Climbing on 30 march');
  await stage.setClock('2027-03-20T11:00Z');
  const card = await stage.ask(alice, 'event Climbing');
  await stage.press(alice, card, 'Going');

  const moved = await stage.press(colin, await stage.ask(colin, 'move Climbing to thursday at 8pm'), /whole/);
  expect(moved.notified).toEqual([alice]);
  expect(await starts(stage)).toEqual(['2027-03-16T18:00', '2027-03-25T19:00', '2027-04-08T18:00']);
  await stage.ask(colin, 'rsvp Climbing yes');
  expect(card.text).toContain(stamp('2027-03-25T19:00Z'));
  expect(listOn(card, 'Going')).toEqual([alice, colin]);
  expect((await stage.ask(colin, 'my events')).text).toContain(stamp('2027-03-16T18:00Z'));
});

test('a series of several weekdays changes its hour, but a new day needs the whole pattern', async () => {
  const stage = await openClub();
  await stage.ask(colin, 'create event Swim every monday and thursday at 7pm 2 times');
  await stage.ask(colin, 'move all Swim to 8pm');
  expect((await stage.ask(colin, 'move all Swim to friday')).text).toContain('Say it in full');
  expect(await starts(stage)).toEqual(['2027-03-11T19:00', '2027-03-15T19:00']);
  await stage.ask(colin, 'move Swim to every friday 2 times');
  expect(await starts(stage)).toEqual(['2027-03-12T19:00', '2027-03-19T19:00']);
});

test('a single event that becomes a series keeps its sign-ups for the first date', async () => {
  const stage = await openClub();
  await stage.press(alice, await stage.ask(colin, 'create event Quiz friday 7-9pm'), 'Going');
  await stage.ask(colin, 'move Quiz to every friday at 7pm 2 times');
  expect(await occurrences(stage)).toMatchObject([{}, { end: '2027-03-19T20:00:00.000Z' }]);
  expect(await whoIs(stage, 'Going', 'Quiz')).toEqual([alice]);
  expect(await whoIs(stage, 'Going', 'Quiz on 19 march')).toEqual([]);
});
