import { describe, expect, test } from 'vitest';
import { BOT, channels, mention, openStage, people, servers, until } from '../support/stage.js';
import { openProbeStage } from './probe.js';

const { host, founder, alice, colin, mona, mats, moderator } = people;
const REGISTER = /PUT .*commands/;

async function hide(stage, channelId) {
  stage.discord.overwrite(channelId, BOT, { deny: ['ViewChannel'] });
  await stage.idle();
}

describe('a private thread that the bot has not joined', () => {
  test('commands, buttons and suggestions work, and what is made there stays there', async () => {
    const stage = await openStage({ start: false });
    stage.discord.world.threadMembers.get(channels.privateThread).delete(BOT);
    await stage.start();
    await stage.appoint();
    const there = { in: channels.privateThread };
    const card = await stage.slash(alice, 'ask', { text: 'create event Gift tomorrow at 6pm' }, there);
    expect(card.text).toMatch(/No reminders.*not in that private thread/);
    expect((await stage.press(colin, card, /^Going/)).text).toContain(mention(colin));
    expect(await stage.suggest(alice, 'calendar delete', { event: 'Gi' }, there)).toHaveLength(1);
    expect((await stage.ask(alice, 'events')).text).not.toContain('Gift');
  });
});

describe('a channel that is hidden from the bot', () => {
  test('goes by its real name and keeps its roles, and its placeholder is never shown', async () => {
    const stage = await openProbeStage();
    await stage.appoint(channels.tour);
    await hide(stage, channels.tour);
    stage.does = async ({ directory, place }) => {
      const server = await directory.server(servers.choir);
      return { text: `${place.name} ${place.restricted}: ${server.channels.map(({ name }) => name).join(' ')}` };
    };
    expect((await stage.ask(founder, 'probe show')).text).not.toContain('hidden');
    const there = { in: channels.tour };
    expect((await stage.slash(mona, 'ask', { text: 'probe show' }, there)).text).toMatch(/^tour true: .*tour/);
    expect((await stage.slash(alice, 'myrole', {}, there)).text).toMatch(/admin/i);
    const marking = await stage.slash(moderator, 'ask', { text: 'mark here as confidential' }, there);
    expect(marking.text).toContain('is confidential');
  });

  test('is seen only by the owner and by whoever has just used a command there, until access returns', async () => {
    const stage = await openProbeStage();
    await hide(stage, channels.tour);
    stage.does = async ({ directory, actor }) => ({
      text: String((await directory.visible(servers.choir, actor, [channels.tour])).size),
    });
    const seenBy = (...all) => Promise.all(all.map((person) => stage.answerTo(stage.send(person, 'probe show'))));
    const sight = async () => (await seenBy(founder, mona, mats)).map(({ text }) => text).join('');
    await stage.slash(mona, 'myrole', {}, { in: channels.tour });
    expect(await sight()).toBe('110');
    await stage.advance({ seconds: 61 });
    expect(await sight()).toBe('100');
    stage.discord.overwrite(channels.tour, BOT, {});
    expect(await sight()).toBe('111');
  });

  test('stays hidden after it is picked in a command', async () => {
    const stage = await openStage();
    await hide(stage, channels.log);
    const answer = await stage.slash(moderator, 'server route', { kind: 'errors', channel: channels.log });
    expect(answer.text).toContain('I lack View Channel.');
  });
});

describe('where the bot can do nothing', () => {
  test("during a server's outage, commands, buttons and suggestions are answered and change nothing", async () => {
    const stage = await openStage();
    const card = await stage.ask(host, 'create event Rehearsal tomorrow at 6pm');
    stage.discord.beginOutage(servers.choir);
    const sorry = { text: expect.stringContaining('I did nothing'), ephemeral: true };
    expect(await stage.slash(host, 'calendar delete', { event: 'Rehearsal' })).toMatchObject(sorry);
    expect(await stage.press(host, card, /^Going/)).toMatchObject(sorry);
    expect(await stage.suggest(host, 'calendar delete', { event: 'Re' })).toEqual([]);
    expect((await stage.slash(mona, 'help', {}, { raw: { locale: 'no' } })).text).toContain('gjorde ingenting');
    stage.discord.admitBot(servers.choir);
    expect((await stage.ask(mona, 'events')).text).toContain('Rehearsal');
  });

  test("a server that lacks the bot is told so, and a group DM is not taken for the asker's own", async () => {
    const stage = await openStage();
    stage.discord.removeBot(servers.chess);
    const notHere = { text: expect.stringContaining("I don't work here"), ephemeral: true };
    expect(await stage.slash(mona, 'help', {}, { in: channels.openings })).toMatchObject(notHere);
    const group = { in: stage.discord.dmChannel(mona), raw: { context: 2 } };
    expect(await stage.slash(mona, 'ask', { text: 'my data' }, group)).toMatchObject(notHere);
  });

  test('commands are installed for servers only, also those that were registered otherwise', async () => {
    const stage = await openStage();
    for (const command of stage.discord.commands) command.integration_types = [0, 1];
    await stage.restart();
    expect(stage.discord.rest.count(REGISTER)).toBe(2);
    expect(new Set(stage.discord.commands.flatMap((command) => command.integration_types))).toEqual(new Set([0]));
  });

  test('every command past the rate limit is told so', async () => {
    const stage = await openStage({ env: { MESSAGES_PER_MINUTE: '1' } });
    for (const _ of [1, 2]) await stage.slash(mona, 'myrole');
    expect(await stage.slash(mona, 'myrole')).toMatchObject({
      text: expect.stringContaining('a lot'),
      ephemeral: true,
    });
  });

  test('a command is acknowledged while Discord is slow to say who asks', async () => {
    const stage = await openStage({ env: { ALLOWED_GUILD_IDS: servers.choir } });
    stage.discord.rest.fail(/GET .*members/, { hold: until(() => stage.discord.rest.count(/callback/)) });
    const answer = await stage.slash(mona, 'general ping', {}, { in: stage.discord.dmChannel(mona) });
    expect([answer.text, stage.discord.rest.count(/PATCH/)]).toEqual([expect.stringContaining('Pong'), 1]);
  });
});
