import { describe, expect, test } from 'vitest';
import { BOT, channelMention, channels, mention, openStage, people } from '../support/stage.js';

const { host, alice, mona } = people;
const there = { in: channels.tour };
const dms = (stage, person) => stage.discord.sent(stage.discord.dmChannel(person));
const mute = (stage, channelId) => stage.discord.overwrite(channelId, BOT, { deny: ['SendMessages'] });

describe('a mention where the bot cannot answer', () => {
  test('changes nothing and is explained by DM, and works as soon as the permission is given', async () => {
    const stage = await openStage();
    mute(stage, channels.tour);
    await stage.slash(host, 'myrole', {}, there);
    await stage.ask(host, 'create event Rehearsal tomorrow at 6pm', there);
    expect(dms(stage, host)).toMatchObject([{ text: expect.stringMatching(/I lack Send Messages.*did nothing/) }]);
    stage.discord.overwrite(channels.tour, BOT, {});
    expect((await stage.ask(host, 'events', there)).text).toMatch(/^(?!.*Rehearsal).+/s);
  });

  test('an answer that is refused all the same comes by DM, without buttons', async () => {
    const stage = await openStage();
    stage.discord.rest.fail(/POST .*messages/, { status: 400, code: 200000 });
    await stage.ask(host, 'create event Rehearsal tomorrow at 6pm', there);
    expect(dms(stage, host)).toMatchObject([{ text: expect.stringContaining('Rehearsal'), buttons: [] }]);
  });
});

describe('a personal reminder', () => {
  test('set where the bot cannot post is promised by DM, and comes there', async () => {
    const stage = await openStage();
    mute(stage, channels.tour);
    const answer = await stage.slash(mona, 'ask', { text: 'remind me in 2 hours to stretch' }, there);
    expect(answer.text).toMatch(/by DM.*I lack Send Messages/s);
    await stage.advance({ hours: 3 });
    expect(dms(stage, mona)).toMatchObject([{ text: expect.stringContaining('stretch') }]);
  });

  const forumPost = (discord) =>
    discord.addChannel('idea', { kind: 'thread', parent: discord.addChannel('ideas', { kind: 'forum' }) });
  const deleting = ({ discord }, id) => discord.deleteChannel(id);
  test.each([
    ['channel is deleted', () => channels.tour, deleting],
    ['thread is deleted', () => channels.thread, deleting],
    [
      'private thread goes with its channel',
      () => channels.privateThread,
      (stage) => deleting(stage, channels.general),
    ],
    ['forum post is deleted', forumPost, deleting],
    ['thread is locked', () => channels.thread, ({ discord }, id) => discord.updateThread(id, { locked: true })],
    ['channel refuses it', () => channels.tour, mute],
  ])('whose %s comes once by DM', async (_, placeIn, change) => {
    const stage = await openStage({ model: false });
    const place = placeIn(stage.discord);
    expect((await stage.ask(alice, 'remind me in 2 hours to stretch', { in: place })).text).toContain('here');
    change(stage, place);
    await stage.idle();
    for (const _ of [1, 2]) await stage.advance({ minutes: 125 });
    expect(dms(stage, alice)).toMatchObject([
      { text: expect.stringMatching(/Reminder: stretch\n.*couldn't post/), notified: [alice] },
    ]);
  });

  test('outlasts a role that was given in the deleted channel, but not a block', async () => {
    const stage = await openStage({ model: false });
    await stage.askAndConfirm(host, `promote ${mention(mona)} to guest server-wide`);
    await stage.ask(host, `promote ${mention(mona)} to member`, there);
    for (const person of [mona, alice]) await stage.ask(person, 'remind me in 2 hours to stretch', there);
    await stage.askAndConfirm(host, `block ${mention(alice)} server-wide`);
    stage.discord.deleteChannel(channels.tour);
    await stage.idle();
    await stage.advance({ hours: 3 });
    expect([dms(stage, mona).length, dms(stage, alice).length]).toEqual([1, 0]);
  });

  test('whose channel is deleted is listed and cancelled in the DM', async () => {
    const stage = await openStage();
    await stage.ask(mona, 'remind me in 2 hours to stretch', there);
    await stage.ask(mona, 'remind me in 2 hours to eat');
    stage.discord.deleteChannel(channels.tour);
    await stage.idle();
    expect((await stage.dm(mona, 'reminders')).text).toMatch(/^`1` .*stretch.\nStop/);
    await stage.dm(mona, 'cancel reminder 1');
    await stage.advance({ hours: 3 });
    expect(dms(stage, mona)).toHaveLength(2);
  });
});

describe('other later posts', () => {
  test('a log is not routed to where the bot cannot post', async () => {
    const stage = await openStage();
    mute(stage, channels.log);
    const route = async (id) => (await stage.ask(host, `send errors to ${channelMention(id)}`)).text;
    expect(await route(channels.log)).toContain('I lack Send Messages');
    expect(await route(stage.discord.addChannel('ideas', { kind: 'forum' }))).toContain('Choose a text channel');
    expect(await route(stage.discord.addChannel('stage', { kind: 'voice' }))).toContain('I lack Connect');
    expect((await stage.ask(host, 'routing')).text).toContain('**errors**: nowhere');
  });

  test('feedback is not said to be passed on when its channel has closed', async () => {
    const stage = await openStage();
    await stage.ask(host, `send feedback to ${channelMention(channels.log)}`);
    mute(stage, channels.log);
    expect((await stage.ask(mona, 'feedback more cake')).text).toContain('not sent');
  });

  test("an event's reminders and a request to the admins come with a warning", async () => {
    const stage = await openStage();
    expect((await stage.ask(host, 'create event Gig tomorrow at 6pm', there)).text).not.toContain('No reminders');
    mute(stage, channels.tour);
    const ask = (person, text) => stage.slash(person, 'ask', { text }, there);
    for (const text of ['create event Party friday at 6pm', 'set reminders for Gig to 2 hours']) {
      expect((await ask(host, text)).text).toMatch(/No reminders.*I lack Send Messages/);
    }
    const refusal = await ask(mona, 'create event Picnic saturday at 2pm');
    expect((await stage.press(mona, refusal, 'Ask an admin')).text).toContain('only if they list the proposals');
  });
});
