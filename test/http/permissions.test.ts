import { expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../src/db/open.js';
import { createLog } from '../../src/log.js';
import { channels, mention, openStage, people } from '../support/stage.js';

const UNSEEN = '987654321';

test('the table lists each role with all that the lower ones have', async () => {
  const { roles } = (await (await openStage()).http('/api/permissions')).json;
  expect(roles.map(({ role, level }) => `${level} ${role}`)).toEqual([
    '0 guest',
    '1 member',
    '2 contributor',
    '3 admin',
    '4 owner',
  ]);
  expect(roles[0].permissions).toEqual(['query:calendar']);
  for (const [i, lower] of roles.slice(0, -1).entries()) {
    expect(roles[i + 1].permissions).toEqual(expect.arrayContaining(lower.permissions));
  }
});

test("a person's answer is what chat would decide, rules and threads included", async () => {
  const stage = await openStage();
  await stage.appoint();
  await stage.ask(people.host, `deny ${mention(people.colin)} rsvp`);
  const { permissions, ...rest } = await stage.access(people.colin, channels.thread);
  expect(rest).toEqual({ userId: people.colin, channelId: channels.thread, role: 'contributor', isOwner: false });
  expect(permissions).toContain('create:event');
  expect(permissions).not.toContain('rsvp');
  expect(await stage.access(people.founder)).toMatchObject({ role: 'owner', isOwner: true });
  expect(await stage.access(people.stranger)).toMatchObject({ role: 'guest', permissions: [] });
});

test('a channel that the bot has never seen is answered without asking Discord', async () => {
  const stage = await openStage();
  const asked = stage.discord.rest.count(/\/(members|channels)\//);
  expect(await stage.access(people.mona, UNSEEN)).toMatchObject({ role: 'member', known: false });
  expect((await stage.http(`/api/permissions/channels/${UNSEEN}`)).json).toEqual({
    channelId: UNSEEN,
    roles: [],
    known: false,
  });
  expect(stage.discord.rest.count(/\/(members|channels)\//)).toBe(asked);
});

test('requests that come together get their own answers, and see what another program has just revoked', async () => {
  const stage = await openStage();
  const outside = await openDatabase(stage.env.DATABASE_URL, createLog({}));
  onTestFinished(() => outside.close());
  const write = (sql, params) => outside.transaction(({ raw }) => raw(sql, params));
  const given = { 1: 'guest', 2: 'contributor', 3: 'admin' };
  for (const [id, role] of Object.entries(given)) {
    await write('insert into channel_user_roles (id, user_id, channel_id, role) values (?, ?, ?, ?)', [
      id,
      id,
      UNSEEN,
      role,
    ]);
  }
  const roles = () => Promise.all(Object.keys(given).map((id) => stage.roleOf(id, UNSEEN)));
  expect(await roles()).toEqual(['guest', 'contributor', 'admin']);
  await write('delete from channel_user_roles where role = ?', ['admin']);
  expect(await roles()).toEqual(['guest', 'contributor', 'member']);
});

test('a channel lists the assignment in force for each person, in Unix seconds', async () => {
  const stage = await openStage();
  const inTour = { in: channels.tour };
  await stage.ask(people.host, `promote ${mention(people.mona)} to contributor`, inTour);
  await stage.ask(people.host, `promote ${mention(people.mona)} to admin for 2 hours`, inTour);
  await stage.ask(people.host, `promote ${mention(people.mats)} to contributor in this category`, inTour);
  const listed = async () => (await stage.http(`/api/permissions/channels/${channels.tour}`)).json.roles;
  const [mona, mats] = await listed();
  expect(mona).toMatchObject({ userId: people.mona, role: 'admin', assignedBy: people.host });
  expect(mona.expiresAt - mona.assignedAt).toBeCloseTo(7200, -2);
  expect(mats).toMatchObject({ userId: people.mats, expiresAt: null, inheritedFrom: 'category' });
  await stage.advance({ hours: 3 });
  expect((await listed())[0]).toMatchObject({ userId: people.mona, role: 'contributor', expiresAt: null });
});

test('an answer that needs Discord and cannot get it is a 503', async () => {
  const stage = await openStage();
  stage.discord.rest.fail(/GET .*members/, { status: 500, times: 100 });
  const { status, json } = await stage.http(`/api/permissions/${people.nomad}/${channels.general}`);
  expect([status, json.error.code]).toEqual([503, 'discord_unavailable']);
});

test('bad ids, bad addresses and unknown routes get the one error shape', async () => {
  const stage = await openStage();
  for (const [path, status, message] of [
    ['/api/permissions/abc/1', 400, /userId/],
    [`/api/permissions/1/${'9'.repeat(200)}`, 400, /channelId/],
    ['/api/permissions/channels/local:general', 400, /channelId/],
    ['/api/permissions/%zz/1', 400, /url/],
    ['/nowhere', 404, /openapi/],
  ] as const) {
    expect(await stage.http(path), path).toMatchObject({
      status,
      json: {
        error: { code: expect.any(String), message: expect.stringMatching(message), requestId: expect.any(String) },
      },
    });
  }
});
