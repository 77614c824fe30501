import { expect, test } from 'vitest';
import { channels, people, type Stage } from '../../support/stage.js';
import { openClub, stamp } from './club.js';

const { alice, colin, founder, host } = people;
/** 16:00 in UTC. */
const REGATTA = 'create event Regatta 1 may at 6pm';

const reminders = (stage: Stage) => stage.discord.sent().filter(({ text }) => text.startsWith('⏰'));

/** How many reminders have come in all, at each of these instants. */
async function countsAt(stage: Stage, ...instants: string[]) {
  const counts = [];
  for (const instant of instants) {
    await stage.setClock(`2027-${instant}Z`);
    counts.push(reminders(stage).length);
  }
  return counts;
}

test('they come a day, an hour and 15 minutes before, and ping only those who are going', async () => {
  const stage = await openClub();
  const card = await stage.ask(colin, `${REGATTA} for 1 person`, { in: channels.thread });
  for (const person of [alice, host]) await stage.press(person, card, 'Going');
  await stage.press(founder, card, 'Maybe');
  const times = ['04-30T15:58', '04-30T16:00', '05-01T14:58', '05-01T15:00', '05-01T15:45', '05-01T17:00'];
  expect(await countsAt(stage, ...times)).toEqual([0, 1, 1, 2, 3, 3]);
  expect(reminders(stage)).toMatchObject(Array(3).fill({ channelId: channels.general, notified: [alice] }));
});

test('one that is already past when the event is made is skipped', async () => {
  const stage = await openClub();
  await stage.ask(colin, 'create event Lunch today at 12:40');
  expect(await countsAt(stage, '03-10T11:20', '03-10T11:25')).toEqual([0, 1]);
});

test('missed ones collapse into one at start, and into none once the event has begun', async () => {
  const stage = await openClub();
  await stage.ask(colin, REGATTA);
  await stage.ask(colin, 'create event Brunch 1 may at 11am');
  await stage.stop();
  await stage.setClock('2027-05-01T15:50Z');
  await stage.start();
  await stage.restart();
  expect(reminders(stage)).toMatchObject([{ text: expect.stringContaining('Regatta') }]);
});

test('they follow a move, a deletion and its undoing', async () => {
  const stage = await openClub();
  await stage.ask(colin, REGATTA);
  await stage.ask(colin, 'move Regatta to 8 may');
  expect(await countsAt(stage, '05-01T15:50', '05-07T16:00')).toEqual([0, 1]);
  await stage.setClock('2027-05-08T14:00Z');
  await stage.ask(alice, 'delete Regatta');
  expect(await countsAt(stage, '05-08T15:05')).toEqual([1]);
  await stage.ask(alice, 'undo');
  expect(await countsAt(stage, '05-08T15:06', '05-08T15:45')).toEqual([2, 3]);
});

test('a series reminds of each occurrence but a skipped one, with its own sign-ups', async () => {
  const stage = await openClub();
  await stage.ask(colin, 'create event Climbing every tuesday at 7pm');
  await stage.ask(alice, 'rsvp Climbing yes');
  await stage.ask(colin, 'skip Climbing on 23 march');
  expect(await countsAt(stage, '03-16T17:50', '03-23T17:50', '03-29T17:00')).toEqual([1, 1, 2]);
  expect(reminders(stage)).toMatchObject([
    { notified: [alice] },
    { notified: [], text: expect.stringContaining(stamp('2027-03-30T17:00Z')) },
  ]);
});

test('an all-day event is announced once, the morning before', async () => {
  const stage = await openClub();
  await stage.ask(colin, 'create event Parade 17 may');
  expect(await countsAt(stage, '05-16T06:58', '05-16T07:00', '05-16T21:50')).toEqual([0, 1, 1]);
});

test('the owner sets the default, and an organiser their own', async () => {
  const stage = await openClub();
  expect((await stage.ask(host, 'set calendar reminders to soonish')).text).toContain('Up to five');
  await stage.ask(host, 'set calendar reminders to 2 hours and 5 min');
  await stage.ask(colin, REGATTA);
  await stage.ask(colin, 'create event Nap 1 may at 6pm');
  await stage.ask(colin, 'set reminders for Nap to off');
  expect(await countsAt(stage, '05-01T13:58', '05-01T14:00', '05-01T15:50', '05-01T15:55')).toEqual([0, 1, 1, 2]);
});

test('they are silent while the calendar is off, and go on when it is back', async () => {
  const stage = await openClub();
  await stage.ask(colin, REGATTA);
  await stage.ask(host, 'disable calendar');
  expect(await countsAt(stage, '04-30T16:00')).toEqual([0]);
  await stage.ask(host, 'enable calendar');
  expect(await countsAt(stage, '05-01T15:00')).toEqual([1]);
});

test('in a forum they go to the post', async () => {
  const stage = await openClub();
  const forum = stage.discord.addChannel('plans', { kind: 'forum' });
  const post = stage.discord.addChannel('sailing', { kind: 'thread', parent: forum });
  await stage.idle();
  await stage.ask(host, REGATTA, { in: post });
  await stage.setClock('2027-04-30T16:00Z');
  expect(reminders(stage)).toMatchObject([{ channelId: post }]);
});
