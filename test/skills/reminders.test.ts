import { expect, test } from 'vitest';
import { channels, mention, openStage, people, type Stage } from '../support/stage.js';

const { mona, mats, host } = people;
const stamp = (instant: string) => `<t:${Date.parse(instant) / 1000}:`;
const sentReminders = (stage: Stage, channel = channels.general) =>
  stage.discord.sent(channel).filter(({ text }) => text.startsWith('⏰'));

test('a reminder 30 days out comes once, across restarts, and pings only the one who asked', async () => {
  const stage = await openStage({ model: false });
  await stage.ask(mona, `remind me in 30 days to water the **plants** with ${mention(mats)} @everyone`);
  await stage.restart();
  await stage.setClock('2027-04-09T09:55:00Z');
  expect(sentReminders(stage)).toEqual([]);

  await stage.setClock('2027-04-09T10:05:00Z');
  await stage.restart();
  await stage.advance({ hours: 24 });
  expect(sentReminders(stage)).toMatchObject([
    { text: expect.stringContaining('Reminder: water the \\*\\*plants\\*\\*'), notified: [mona] },
  ]);
});

test('it is set and sent in Norwegian, at nine when only a day is named, and says when it is late', async () => {
  const stage = await openStage({ model: false });
  const answer = await stage.ask(mona, 'minn meg på å ringe mor på fredag', { in: channels.tour });
  expect(answer.text).toContain(stamp('2027-03-12T08:00:00Z'));
  await stage.setClock('2027-03-13T08:00:00Z');
  expect(sentReminders(stage, channels.tour)[0]?.text).toMatch(/Forsinket påminnelse .*: ringe mor$/);
});

test('a doubtful time is asked about, and the button finishes the job', async () => {
  const stage = await openStage({ model: false });
  const question = await stage.ask(mona, 'remind me tomorrow at 8 to pay the fee');
  expect((await stage.ask(mona, 'reminders')).text).toContain('no reminders');
  const answer = await stage.press(mona, question, /20:00/);
  expect(answer.text).toContain(stamp('2027-03-11T19:00:00Z'));
  expect(answer.text).toContain('“pay the fee”');
});

test('what cannot be a reminder is refused with the fix', async () => {
  const stage = await openStage({ model: false });
  const said = async (text: string) => (await stage.ask(mona, text)).text;
  expect(await said('remind me to buy milk')).toContain('both when and what');
  expect(await said('remind me today to buy milk')).toContain('When today?');
  expect(await said('remind me every monday to buy milk')).toContain('comes once');
  expect(await said(`remind me tomorrow to ${'hum '.repeat(200)}`)).toContain('500 characters');
  expect(await said('reminders')).toContain('no reminders');
});

test('talk that only sounds like it goes to the model', async () => {
  const stage = await openStage();
  await stage.ask(mona, 'remind me what we decided on monday');
  await stage.ask(mona, 'remind me of the rules');
  expect(stage.model.requests).toHaveLength(2);
});

test('people list and cancel only their own, and only those of this channel', async () => {
  const stage = await openStage({ model: false });
  const set = await stage.ask(mona, 'remind me in 2 hours to stretch');
  await stage.ask(mona, 'remind me in 3 hours to eat');
  await stage.ask(mona, 'remind me in 4 hours to pack', { in: channels.tour });

  expect((await stage.ask(host, 'my reminders')).text).toContain('no reminders');
  expect((await stage.ask(host, 'cancel reminder 1')).text).toContain('no such reminder');
  expect((await stage.press(mats, set, 'Cancel it')).text).toContain('no such reminder');
  expect((await stage.ask(mona, 'cancel reminder pack')).text).toContain('no such reminder');
  expect((await stage.ask(mona, 'cancel reminder')).buttons).toEqual(['1. stretch', '2. eat']);

  await stage.press(mona, set, 'Cancel it');
  expect((await stage.ask(mona, 'påminnelser')).text).toMatch(/^`2` .*«eat»\nStopp/);
  await stage.ask(mona, 'avbryt påminnelse 2');
  await stage.advance({ hours: 5 });
  expect([sentReminders(stage).length, sentReminders(stage, channels.tour).length]).toEqual([0, 1]);
});

test('someone who has become a guest sets none, and the bot no longer speaks for them', async () => {
  const stage = await openStage({ model: false });
  await stage.ask(mona, 'remind me in 2 hours to stretch');
  await stage.ask(host, `promote ${mention(mona)} to guest`);
  expect((await stage.ask(mona, 'remind me in 1 hour to eat')).text).toContain('member');
  await stage.advance({ hours: 3 });
  expect(sentReminders(stage)).toEqual([]);
});

test('reminders are in my data, and go with forget me', async () => {
  const stage = await openStage({ model: false });
  await stage.ask(mona, 'remind me in 2 hours to stretch');
  expect(String((await stage.dm(mona, 'my data')).files[0]?.bytes)).toContain('stretch');
  await stage.askAndConfirm(mona, 'forget me');
  await stage.advance({ hours: 3 });
  expect(sentReminders(stage)).toEqual([]);
});
