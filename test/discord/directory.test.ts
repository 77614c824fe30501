import { describe, expect, test } from 'vitest';
import { bitsOf } from '../support/discord/world.js';
import { channels, discordRoles, mention, openStage, people, roleMention, servers } from '../support/stage.js';
import { openProbeStage } from './probe.js';

const { host, founder, alice, colin, mona, mats, moderator, treasurer } = people;
const MEMBER = /GET \/guilds\/\d+\/members\/\d+/;

const rowsAbout = async (stage, channelId) => (await stage.http(`/api/permissions/channels/${channelId}`)).json.roles;

describe('members', () => {
  test('roles are read from the message, for its author and for those it mentions', async () => {
    const stage = await openStage();
    await stage.ask(moderator, `promote ${mention(mats)} to contributor`);
    expect(await stage.roleOf(mats)).toBe('contributor');
    stage.discord.setRoles(moderator, []);
    expect((await stage.ask(moderator, 'myrole')).text).toMatch(/member/i);
    expect(stage.discord.rest.count(MEMBER)).toBe(0);
  });

  test('the API asks Discord once a minute, and any message by the person corrects it sooner', async () => {
    const stage = await openStage();
    expect(await Promise.all([stage.roleOf(moderator), stage.roleOf(moderator)])).toEqual(['admin', 'admin']);
    expect(stage.discord.rest.count(MEMBER)).toBe(1);
    stage.discord.setRoles(moderator, []);
    await stage.say(moderator, 'just talking');
    expect(await stage.roleOf(moderator)).toBe('member');
    stage.discord.leave(moderator);
    await stage.advance({ seconds: 61 });
    expect(await stage.roleOf(moderator)).toBe('guest');
  });

  test('a change to what a Discord role permits counts at once', async () => {
    const stage = await openStage();
    expect(await stage.roleOf(treasurer)).toBe('member');
    stage.discord.updateRole(discordRoles.committee, { permissions: bitsOf(['Administrator']) });
    await stage.idle();
    expect(await stage.roleOf(treasurer)).toBe('admin');
  });

  test('a failed lookup is a 503, and is not remembered', async () => {
    const stage = await openStage();
    const restore = stage.discord.rest.fail(MEMBER, { status: 500, times: 100 });
    expect((await stage.http(`/api/permissions/${mona}/${channels.general}`)).status).toBe(503);
    restore();
    expect(await stage.roleOf(mona)).toBe('member');
  });

  test('a name must fit whole, and what only looks like an id never reaches Discord', async () => {
    const stage = await openStage();
    stage.discord.addPerson('Matsson');
    await stage.ask(host, 'promote MATS to contributor');
    expect(await stage.roleOf(mats)).toBe('contributor');
    expect((await stage.ask(host, 'promote <@nobody> to contributor')).text).toContain("can't find");
    expect(stage.discord.rest.count(/nobody/)).toBe(0);
  });
});

describe('places', () => {
  test('Discord is asked nothing about a channel that the bot has never seen', async () => {
    const stage = await openStage();
    const before = stage.discord.rest.requests.length;
    expect(await stage.access(mona, '123456789012345678')).toMatchObject({ role: 'member', known: false });
    expect(stage.discord.rest.requests).toHaveLength(before);
  });

  test('a DM and an archived thread are still known after a restart', async () => {
    const stage = await openStage();
    await stage.appoint();
    await stage.dm(mona, 'ping');
    stage.discord.updateThread(channels.thread, { archived: true });
    await stage.restart();
    const dm = stage.discord.dmChannel(mona);
    const roles = [
      await stage.roleOf(mona, dm),
      await stage.roleOf(mats, dm),
      await stage.roleOf(alice, channels.thread),
    ];
    expect(roles).toEqual(['contributor', 'guest', 'admin']);
  });

  test('people see what Discord lets them see, in their own server only', async () => {
    const stage = await openProbeStage();
    stage.discord.overwrite(channels.board, discordRoles.committee, { allow: ['ViewChannel'] });
    stage.discord.overwrite(channels.log, mona, { deny: ['ViewChannel'] });
    const asked = ['board', 'log', 'thread', 'privateThread', 'openings'];
    stage.does = async ({ directory, actor }) => {
      const seen = await directory.visible(
        servers.choir,
        actor,
        asked.map((name) => channels[name]),
      );
      return { text: asked.filter((name) => seen.has(channels[name])).join(' ') };
    };
    const seenBy = async (person) => (await stage.ask(person, 'probe show')).text;
    expect(await seenBy(mona)).toBe('thread');
    expect(await seenBy(colin)).toBe('log thread privateThread');
    expect(await seenBy(treasurer)).toBe('board log thread');
    expect(await seenBy(founder)).toBe('board log thread privateThread');
  });
});

describe.each(['while the bot runs', 'while the bot is stopped'])('a change in Discord %s', (when) => {
  async function happen(stage, change) {
    if (when.endsWith('stopped')) await stage.stop();
    change();
    await (stage.bot ? stage.idle() : stage.start());
  }

  test("takes a deleted channel's grants with it, and no other's", async () => {
    const stage = await openStage();
    await stage.appoint(channels.tour);
    await stage.appoint(channels.tickets);
    await happen(stage, () => stage.discord.deleteChannel(channels.tour));
    expect([await rowsAbout(stage, channels.tour), (await rowsAbout(stage, channels.tickets)).length]).toEqual([[], 2]);
  });

  test("takes a deleted Discord role's mappings with it", async () => {
    const stage = await openStage();
    await stage.ask(founder, `map ${roleMention(discordRoles.committee)} to contributor server-wide`);
    expect((await stage.ask(founder, 'view permissions')).text).toContain(discordRoles.committee);
    await happen(stage, () => stage.discord.deleteRole(discordRoles.committee));
    expect((await stage.ask(founder, 'view permissions')).text).not.toContain(discordRoles.committee);
    expect(await stage.roleOf(treasurer)).toBe('member');
  });

  test('ends a transfer of ownership when Discord names a new owner', async () => {
    const stage = await openStage();
    await stage.askAndConfirm(founder, `transfer ownership to ${mention(alice)}`);
    expect(await stage.roleOf(alice)).toBe('owner');
    await happen(stage, () => stage.discord.setOwner(mona));
    expect([await stage.roleOf(mona), await stage.roleOf(alice)]).toEqual(['owner', 'member']);
  });

  test('purges a server 30 days after it removed the bot, unless it is invited back', async () => {
    const stage = await openStage();
    await stage.appoint();
    await stage.ask(host, `promote ${mention(mona)} to admin`, { in: channels.openings });
    await happen(stage, () => {
      for (const server of Object.values(servers)) stage.discord.removeBot(server);
    });
    await stage.advance({ days: 29 });
    await happen(stage, () => stage.discord.admitBot(servers.chess));
    await stage.advance({ days: 2 });
    expect([await rowsAbout(stage, channels.general), await stage.roleOf(mona, channels.openings)]).toEqual([
      [],
      'admin',
    ]);
  });
});

describe('attachments', () => {
  async function fetching(alter) {
    const stage = await openProbeStage();
    stage.does = async ({ directory, attachments: [file] }) => {
      const bytes = await directory.download({ ...file, ...alter(file, stage) }, 10).catch((error) => {
        if (error instanceof RangeError) return 'over the limit';
        throw error;
      });
      return { text: String(bytes) };
    };
    return { stage, read: async (data) => (await stage.ask(mona, 'probe show', { files: { 'a.txt': data } })).text };
  }

  test('a file is read up to the limit, and one past it is not even asked for', async () => {
    const { stage, read } = await fetching(() => ({}));
    expect([await read('0123456789'), await read('0123456789x')]).toEqual(['0123456789', 'over the limit']);
    expect(stage.discord.rest.count(/cdn/)).toBe(1);
  });

  test('the limit holds when the stated size is wrong', async () => {
    expect(await (await fetching(() => ({ size: 1 }))).read('0123456789x')).toBe('over the limit');
  });

  test("an address that is not Discord's is not fetched", async () => {
    const { read } = await fetching((_, stage) => ({ url: `${stage.url}/health` }));
    expect(await read('x')).toContain('Attach it again');
  });

  test('an address that has expired asks for the file again', async () => {
    const { stage, read } = await fetching(() => ({}));
    stage.discord.rest.fail(/cdn/, { status: 404 });
    expect(await read('x')).toContain('Attach it again');
  });
});
