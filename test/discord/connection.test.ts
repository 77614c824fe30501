import { describe, expect, test } from 'vitest';
import { inspectApplication, inspectServers } from '../../src/discord/inspect.js';
import { bitsOf } from '../support/discord/world.js';
import { BOT, channels, mention, openStage, people, servers, until } from '../support/stage.js';

const { host, mona, moderator } = people;

describe('starting', () => {
  test('the log has an invite link with the least permissions, and no token', async () => {
    const stage = await openStage();
    const link = new URL(stage.output.match(/https:\/\/discord\.com[^\s"]+/)[0]);
    const least = [
      'ViewChannel',
      'SendMessages',
      'SendMessagesInThreads',
      'ReadMessageHistory',
      'EmbedLinks',
      'AttachFiles',
    ];
    expect(Object.fromEntries(link.searchParams)).toEqual({
      client_id: BOT,
      scope: 'bot applications.commands',
      permissions: bitsOf(least),
    });
    expect(stage.output).not.toContain(stage.discord.token);
  });

  test('a public application is warned of until ALLOWED_GUILD_IDS is set', async () => {
    const stage = await openStage({ start: false });
    stage.discord.application.public = true;
    await stage.start();
    await stage.restart({ ALLOWED_GUILD_IDS: servers.choir });
    expect(stage.output.match(/anyone can invite the bot/g)).toHaveLength(1);
  });

  test('a wrong token stops the start, with its name and the fix', async () => {
    const stage = await openStage({ start: false, env: { DISCORD_TOKEN: 'not.the.token' } });
    await expect(stage.start()).rejects.toThrow(/DISCORD_TOKEN.*Reset Token/);
    expect(stage.discord.gateway.identifies).toEqual([]);
  });

  test('a hiccup at Discord does not', async () => {
    const stage = await openStage({ start: false });
    stage.discord.rest.fail(/applications\/@me/, { status: 503, times: 5 });
    stage.discord.rest.fail(/gateway/, { status: 503, times: 2 });
    await stage.start();
    expect((await stage.ask(mona, 'ping')).text).toContain('Pong');
  });

  test("with the day's logins used up it makes none, and says when it can", async () => {
    const stage = await openStage({ start: false });
    stage.discord.application.loginsLeft = 0;
    await expect(stage.start()).rejects.toThrow(/used up.*can start after \d{4}-/);
    expect(stage.discord.gateway.identifies).toEqual([]);
  });

  test('a gateway that does not answer is named in the log, and a stop is not taken for one', async () => {
    const stage = await openStage({ start: false });
    stage.discord.gateway.refuseWith = 4000;
    const started = stage.start();
    await until(() => stage.output.includes('gateway does not answer'));
    stage.discord.gateway.refuseWith = undefined;
    await started;
    await stage.stop();
    expect(stage.output.match(/gateway does not answer/g)).toHaveLength(1);
  });

  test('an empty SHARD_COUNT in the environment is an unset one', async () => {
    const stage = await openStage({ process: true, env: { SHARD_COUNT: '' } });
    expect(stage.discord.gateway.identifies.map(({ shard }) => shard)).toEqual([[0, 1]]);
  });
});

describe('a fatal close code', () => {
  test.each([
    [4004, /DISCORD_TOKEN/],
    [4010, /SHARD_IDS/],
    [4011, /Raise SHARD_COUNT/],
    [4012, /Upgrade/],
    [4013, /Upgrade/],
    [4014, /Message Content/],
  ])('%i stops the start after one try, with the fix', async (code, fix) => {
    const stage = await openStage({ start: false });
    stage.discord.gateway.refuseWith = code;
    await expect(stage.start()).rejects.toThrow(fix);
    expect(stage.discord.gateway.identifies).toHaveLength(1);
  });

  test('ends a running process as a fault of its set-up', async () => {
    const stage = await openStage({ process: true });
    stage.discord.gateway.drop(4004);
    expect(await stage.bot.exited).toBe(78);
    expect(stage.output).toMatch(/4004.*DISCORD_TOKEN/);
    expect(stage.discord.gateway.identifies).toHaveLength(1);
  });
});

test('readiness follows the gateway, and a lost session is begun anew', async () => {
  const stage = await openStage();
  const ready = async () => (await stage.http('/health/ready')).status;
  stage.discord.gateway.refuseWith = 4000;
  stage.discord.gateway.drop();
  await until(async () => (await ready()) === 503);
  expect((await stage.http('/metrics')).text).toContain('portner_gateway_up{shard="0"} 0');
  stage.discord.gateway.expireSessions();
  stage.discord.setOwner(mona);
  stage.discord.gateway.refuseWith = undefined;
  await until(async () => (await ready()) === 200);
  expect((await stage.ask(mona, 'myrole')).text).toMatch(/owner/i);
});

describe('shards', () => {
  test('one process runs as many as Discord recommends', async () => {
    const stage = await openStage({ start: false });
    stage.discord.application.shards = 2;
    await stage.start();
    expect(stage.discord.gateway.identifies).toHaveLength(2);
    for (const channel of [channels.general, channels.openings]) {
      expect((await stage.ask(mona, 'ping', { in: channel })).messages).toHaveLength(1);
    }
  });

  test("a process answers for another's servers, from what Discord said at most a minute ago", async () => {
    const stage = await openStage({ env: { SHARD_COUNT: '2', SHARD_IDS: '0' } });
    const other = await stage.twin({ SHARD_IDS: '1' });
    await other.start();
    expect(stage.discord.rest.count(/PUT .*commands/)).toBe(1);
    await stage.ask(host, `promote ${mention(mona)} to contributor`);
    expect([await other.roleOf(moderator), await other.roleOf(mona, channels.thread)]).toEqual([
      'admin',
      'contributor',
    ]);
    await stage.ask(host, `demote ${mention(mona)}`);
    expect(await other.roleOf(mona)).toBe('member');

    const added = stage.discord.addChannel('new');
    stage.discord.setOwner(mona);
    await stage.idle();
    expect(await other.access(moderator, added)).toMatchObject({ role: 'admin' });
    await stage.advance({ seconds: 61 });
    expect(await other.roleOf(mona)).toBe('owner');
  });
});

describe('inspecting without logging in', () => {
  test('it tells of the application, and of what the bot lacks in the channels that it sees', async () => {
    const stage = await openStage({ start: false, messageContent: true });
    stage.discord.overwrite(channels.tour, servers.choir, { deny: ['EmbedLinks', 'AttachFiles'] });
    stage.discord.overwrite(channels.tickets, BOT, { deny: ['ViewChannel'] });
    expect(await inspectApplication(stage.env)).toMatchObject({ name: 'Portner', messageContent: true, public: false });
    const [choir, ...others] = await inspectServers(stage.env, [servers.choir]);
    const missing = Object.fromEntries(choir.channels.map(({ name, missing }) => [name, missing]));
    expect(missing).toEqual({ general: [], board: [], log: [], tour: ['Embed Links', 'Attach Files'] });
    expect([others, stage.discord.gateway.identifies]).toEqual([[], []]);
  });
});
