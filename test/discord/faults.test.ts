import { describe, expect, test } from 'vitest';
import { BOT, channelMention, channels, mention, openStage, people, servers, until } from '../support/stage.js';
import { openProbeStage } from './probe.js';

const { host, mona, mats } = people;
const SEND = /POST \/channels\/\d+\/messages/;
const sendTo = (channelId) => new RegExp(`POST /channels/${channelId}/messages`);
const texts = (stage, channelId?) => stage.discord.sent(channelId).map(({ text }) => text);

async function withErrorsChannel() {
  const stage = await openProbeStage();
  await stage.ask(host, `send errors to ${channelMention(channels.log)}`);
  return stage;
}

function notify(stage, recipient, reply) {
  stage.does = async (ctx) => {
    await ctx.notify(recipient, reply);
    return { text: 'Queued' };
  };
  return stage.ask(mona, 'probe change');
}

describe.each([
  ['in the test process', {}],
  ['as a real process', { process: true }],
])('%s', (_, options) => {
  test('what is said while the gateway is down is answered after the resume', async () => {
    const stage = await openStage(options);
    stage.discord.gateway.drop();
    expect((await stage.ask(mona, 'ping')).text).toContain('Pong');
    expect([stage.discord.gateway.resumes, stage.discord.gateway.identifies.length]).toEqual([1, 1]);
  });

  test('rate limits and server errors neither lose an answer nor double it', async () => {
    const stage = await openStage(options);
    stage.discord.rest.fail(SEND, { status: 429, times: 2 });
    stage.discord.rest.fail(SEND, { status: 502, times: 5, afterEffect: true });
    await stage.ask(mona, 'ping');
    await until(() => stage.discord.rest.count(SEND) === 8);
    await stage.idle();
    expect(texts(stage)).toEqual([expect.stringContaining('Pong')]);
  });

  test('a missing permission is named in the errors channel, and nothing is sent to be refused', async () => {
    const stage = await openStage(options);
    await stage.ask(host, `send errors to ${channelMention(channels.log)}`);
    stage.discord.overwrite(channels.tour, BOT, { deny: ['SendMessages'] });
    stage.send(mona, 'ping', { in: channels.tour });
    const [notice] = await until(() => texts(stage, channels.log).length && texts(stage, channels.log));
    expect(notice).toContain(`${channelMention(channels.tour)} · I lack Send Messages here`);
    await stage.advance({ hours: 1 });
    await stage.idle();
    expect(stage.discord.rest.count(sendTo(channels.tour))).toBe(0);
  });

  test('a message delivered again, also after a restart, acts and is answered once', async () => {
    const stage = await openStage(options);
    const { asked } = await stage.ask(host, 'remember that the key is under the mat');
    stage.discord.gateway.emitMessage(asked);
    await stage.restart();
    stage.discord.gateway.emitMessage(asked);
    expect((await stage.ask(host, 'recall key')).text.match(/under the mat/g)).toHaveLength(1);
    expect(stage.discord.sent()).toHaveLength(2);
  });

  test("a server's outage makes its answers unavailable, leaves others alone and loses nothing", async () => {
    const stage = await openStage(options);
    await stage.appoint();
    stage.discord.beginOutage(servers.choir);
    await stage.idle();
    expect((await stage.http(`/api/permissions/${people.alice}/${channels.general}`)).status).toBe(503);
    expect((await stage.ask(mona, 'ping', { in: channels.openings })).text).toContain('Pong');
    await stage.advance({ days: 40 });
    stage.discord.admitBot(servers.choir);
    await stage.idle();
    expect(await stage.roleOf(people.alice)).toBe('admin');
  });

  test('an archived thread is answered, and a locked one stops nothing', async () => {
    const stage = await openStage({ ...options, start: false });
    stage.discord.updateThread(channels.thread, { archived: true });
    stage.discord.updateThread(channels.privateThread, { locked: true });
    await stage.start();
    stage.send(people.alice, 'ping', { in: channels.privateThread });
    expect((await stage.ask(mona, 'ping', { in: channels.thread })).text).toContain('Pong');
    await until(() => stage.output.includes('locked thread'));
  });
});

describe('a channel that allows only some things', () => {
  const RICH = { text: 'See', cards: [{ title: 'Programme' }], files: [{ name: 'a.txt', bytes: Buffer.from('x') }] };

  test('without Read Message History the answer is a plain message', async () => {
    const stage = await openStage();
    stage.discord.overwrite(channels.general, BOT, { deny: ['ReadMessageHistory'] });
    expect((await stage.ask(mona, 'ping')).text).toContain('Pong');
  });

  test('without Embed Links a card is sent as text', async () => {
    const stage = await withErrorsChannel();
    stage.discord.overwrite(channels.general, BOT, { deny: ['EmbedLinks'] });
    const answer = await stage.show(mona, RICH);
    expect([answer.messages[0].raw.content, answer.files.length]).toEqual(['See\nProgramme', 1]);
    await until(() => texts(stage, channels.log).join().includes('Embed Links'));
  });

  test('without Attach Files the asker gets the rest, and is told why', async () => {
    const stage = await openProbeStage();
    stage.discord.overwrite(channels.general, BOT, { deny: ['AttachFiles'] });
    expect((await stage.show(mona, RICH)).text).toMatch(/See\n-# I lack Attach Files here.*\nProgramme/);
  });

  test('a file that is too big is left out, with a word on it', async () => {
    const stage = await openProbeStage();
    stage.discord.rest.fail(SEND, { status: 413, code: 40005 });
    expect(await stage.show(mona, RICH)).toMatchObject({ text: expect.stringContaining('too big'), files: [] });
  });
});

describe('notices', () => {
  test('one whose confirmation was lost is sent again later, and shows once', async () => {
    const stage = await openProbeStage();
    const restore = stage.discord.rest.fail(sendTo(channels.tour), { status: 500, times: 100, afterEffect: true });
    await notify(
      stage,
      { channelId: channels.tour },
      { text: `${'Long notice. '.repeat(200)}${mention(mats)}`, pings: [mats] },
    );
    restore();
    await stage.advance({ seconds: 30 });
    expect(stage.discord.sent(channels.tour).map(({ notified }) => notified)).toEqual([[], [mats]]);
  });

  test('one for closed DMs or a deleted channel is dropped after one try, and troubles nobody', async () => {
    const stage = await withErrorsChannel();
    stage.discord.messages.closedDms.add(mats);
    stage.discord.deleteChannel(channels.tour);
    await notify(stage, { userId: mats }, { text: 'Hello' });
    await notify(stage, { channelId: channels.tour }, { text: 'Hello' });
    await stage.advance({ hours: 1 });
    const tries = [stage.discord.dmChannel(mats), channels.tour].map((id) => stage.discord.rest.count(sendTo(id)));
    expect([tries, texts(stage, channels.log)]).toEqual([[1, 1], []]);
  });

  test('a tracked card is edited in place, and left alone once its thread is archived', async () => {
    const stage = await openProbeStage();
    const card = await stage.show(mona, { text: 'One seat', track: 'seats' }, { in: channels.thread });
    const refresh = (text) => {
      stage.does = (ctx) => ctx.refresh('seats', { text }).then(() => ({ text: 'Done' }));
      return stage.ask(mona, 'probe change');
    };
    await refresh(`Taken by ${mention(mats)}`);
    expect(card).toMatchObject({ text: `Taken by ${mention(mats)}`, notified: [] });
    stage.discord.updateThread(channels.thread, { archived: true });
    await refresh('Free again');
    await stage.advance({ hours: 1 });
    expect(stage.discord.rest.count(/PATCH/)).toBe(2);
  });
});
