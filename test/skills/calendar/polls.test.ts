import { expect, test } from 'vitest';
import { channels, mention, openStage, people, type Stage } from '../../support/stage.js';

const { alice, colin, host, mats, mona } = people;
const CLOSE = 'Close poll';
const stamp = (instant: string) => `<t:${Date.parse(instant) / 1000}:`;
const calendarOf = async (stage: Stage) => (await stage.ask(host, 'events')).text;
const timesOn = ({ buttons }: { buttons: string[] }) => buttons.slice(0, -1).map((label) => label.slice(3));

async function stageWithPoll(proposer = colin) {
  const stage = await openStage({ model: false });
  await stage.appoint();
  const card = await stage.ask(proposer, 'propose time for gaming friday 6-9pm or saturday 2pm');
  const shown = () => stage.discord.sent(channels.general).find(({ text }) => text.includes('Time poll'));
  return { stage, card, shown };
}

test('people tick what suits, also after a restart, and closing makes the best slot an event', async () => {
  const { stage, card, shown } = await stageWithPoll();
  await stage.press(mona, card, /^1\./);
  await stage.restart();
  for (const person of [mona, mats, alice]) await stage.press(person, card, /^2\./);
  await stage.press(alice, card, /^2\./);
  expect(shown()?.text).toMatch(/1 · suits 1[^⭐]*2 · suits 2 ⭐/);

  const event = await stage.press(colin, card, CLOSE);
  expect(event.buttons).toContain('Going');
  expect(await calendarOf(stage)).toContain(stamp('2027-03-13T13:00:00Z'));
  expect(shown()).toMatchObject({ text: expect.stringContaining('Closed'), buttons: [] });
  expect((await stage.ask(colin, 'close poll gaming')).text).toContain('No such poll');
});

test('a tie goes to the earlier slot, which keeps its end, and a slot that has passed cannot win', async () => {
  const { stage, card } = await stageWithPoll();
  await stage.press(mona, card, /^2\./);
  await stage.press(mats, card, /^1\./);
  expect((await stage.ask(colin, 'close poll')).text).toContain(stamp('2027-03-12T20:00:00Z'));

  const second = await stage.ask(colin, 'propose time for chess tomorrow 6pm, sunday 6pm');
  await stage.press(mona, second, /^1\./);
  await stage.advance({ hours: 48 });
  expect((await stage.press(mats, second, /^1\./)).text).toContain('has passed');
  const question = await stage.ask(colin, 'close poll chess');
  expect(question.buttons).toEqual(['2. Sun, Mar 14, 18:00']);
  await stage.press(colin, question, /^2\./);
  expect(await calendarOf(stage)).toContain('chess');
});

test('closing is decided afresh: not after a demotion, nor where creating events is denied', async () => {
  const { stage, card } = await stageWithPoll();
  await stage.press(mona, card, /^1\./);
  await stage.ask(host, `deny ${mention(colin)} calendar.create`);
  await stage.press(colin, card, CLOSE);
  expect(await calendarOf(stage)).not.toContain('gaming');

  await stage.ask(host, `demote ${mention(colin)}`);
  expect((await stage.ask(colin, 'close poll', { in: channels.thread })).buttons).toEqual(['Ask an admin']);
  expect(await calendarOf(stage)).not.toContain('gaming');
  expect((await stage.ask(mona, 'polls')).text).toContain('suits 1');
});

test("a member's poll becomes an event when an admin approves, and not when another contributor presses", async () => {
  const { stage, card } = await stageWithPoll(mona);
  await stage.press(mats, card, /^1\./);
  expect((await stage.press(colin, card, CLOSE)).text).toContain('admin');
  expect((await stage.ask(mats, 'cancel poll')).text).toContain('admin');
  await stage.press(mona, await stage.ask(mona, 'close poll'), 'Ask an admin');
  expect(await calendarOf(stage)).not.toContain('gaming');
  await stage.ask(alice, 'approve 1');
  expect(await calendarOf(stage)).toContain('gaming');
});

test('a guest cannot tick, another channel cannot reach the poll, and its proposer can cancel it', async () => {
  const { stage, card, shown } = await stageWithPoll(mona);
  await stage.ask(host, `promote ${mention(mats)} to guest`);
  await stage.press(mats, card, /^1\./);
  expect(shown()?.text).not.toContain(mention(mats));
  expect((await stage.ask(host, 'close poll gaming', { in: channels.tour })).text).toContain('No such poll');
  await stage.ask(mona, 'avlys avstemning gaming');
  expect(shown()).toMatchObject({ text: expect.stringContaining('Cancelled'), buttons: [] });
});

test('without times it suggests evenings at which the channel has nothing on', async () => {
  const stage = await openStage({ model: false });
  await stage.ask(host, 'create event Rehearsal friday at 6pm');
  expect(timesOn(await stage.ask(mona, 'foreslå tid for gaming'))).toEqual(
    ['tor. 11.', 'lør. 13.', 'søn. 14.', 'man. 15.', 'tir. 16.'].map((day) => `${day} mars, 18:00`),
  );
});

test.each([
  ['gaming: Fri, Mar 12, 6pm, Sat, Mar 13, 2pm', ['Fri, Mar 12, 18:00', 'Sat, Mar 13, 14:00']],
  ['gaming friday or saturday at 7pm', ['Fri, Mar 12, 19:00', 'Sat, Mar 13, 19:00']],
  ['beer and chess friday 6pm or 8pm', ['Fri, Mar 12, 18:00', 'Fri, Mar 12, 20:00']],
  ['"Friday, or never" sunday, saturday and sunday', ['Sat, Mar 13', 'Sun, Mar 14']],
  ['gaming this weekend', ['Sat, Mar 13, 18:00', 'Sun, Mar 14, 18:00']],
  [
    'gaming next week',
    ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'].map((day, i) => `${day}, Mar ${15 + i}, 18:00`),
  ],
])('"propose time for %s" offers the times that were meant', async (text, times) => {
  const stage = await openStage({ model: false });
  expect(timesOn(await stage.ask(mona, `propose time for ${text}`))).toEqual(times);
});

test('a doubtful time is asked about, and a bad one opens no poll', async () => {
  const stage = await openStage({ model: false });
  const said = async (times: string) => (await stage.ask(mona, `propose time for gaming ${times}`)).text;
  expect(await said('friday 6pm or 31 april')).toContain('does not exist');
  expect(await said('friday 6pm or every monday')).toContain('repeats');
  expect(await said(Array.from({ length: 11 }, (_, day) => `${day + 1} may`).join(', '))).toContain('at most 10');
  expect((await stage.ask(mona, 'polls')).text).toContain('No time poll');

  const question = await stage.ask(mona, 'propose time for gaming friday 6pm or 4/5 at 6pm');
  expect(timesOn(await stage.press(mona, question, /4 May/))).toEqual(['Fri, Mar 12, 18:00', 'Tue, May 4, 18:00']);
});

test('ticks are in my data, and go with forget me', async () => {
  const { stage, card } = await stageWithPoll(mona);
  await stage.press(mona, card, /^2\./);
  expect(String((await stage.dm(mona, 'my data')).files[0]?.bytes)).toMatch(/gaming.*2027-03-13T13:00/s);
  await stage.askAndConfirm(mona, 'forget me');
  expect((await stage.ask(mats, 'polls')).text).not.toContain(mention(mona));
});
