import { expect, test } from 'vitest';
import { failure } from '../../support/model.js';
import { channelMention, channels, mention, openStage, people, servers } from '../../support/stage.js';
import { signIn } from '../../support/visitor.js';

const serverId = servers.choir;
const promotion = { user: people.mats, role: 'contributor' };
const reason = 'They wrote to us';

async function withOperator(person = people.nomad) {
  const stage = await openStage({ signIn: true });
  await stage.cli(['operator', 'add', person]);
  const operator = await signIn(stage, person);
  const post = async (what: string, body: object) => {
    const { status } = await operator.send('POST', `/api/operator/${what}`, { serverId, reason, ...body });
    await stage.idle();
    return status;
  };
  const lastIn = (channel: string) => stage.discord.sent(channel).at(-1)?.text;
  return { stage, operator, post, lastIn, lastDm: (person: string) => lastIn(stage.discord.dmChannel(person)) };
}

test('operators are added, listed and removed at the machine', async () => {
  const stage = await openStage({ start: false });
  const run = (...args: string[]) => stage.cli(['operator', ...args]);
  await run('add', people.nomad);
  expect((await run('list')).output).toMatch(new RegExp(`${people.host}.*DISCORD_OWNER_ID\n${people.nomad}`));
  expect((await run('remove', people.nomad)).code).toBe(0);
  expect(await run('remove', people.nomad)).toMatchObject({
    code: 78,
    output: expect.stringContaining('not an operator'),
  });
  expect((await run('add', 'alice')).output).toContain('not a user id');
});

test("support mode gives a server admin's rights in one server, in the open", async () => {
  const { stage, operator, post, lastDm } = await withOperator();
  expect([await post('support', { reason: ' ' }), await post('support', { minutes: 61 })]).toEqual([400, 400]);
  expect(await post('support', { serverId: '12345' })).toBe(400);
  expect((await operator.act('roles.promote', promotion)).status).toBe(403);

  expect(await post('support', {})).toBe(200);
  expect(lastDm(people.founder)).toContain(reason);
  expect(await operator.me()).toMatchObject({
    support: { serverId, reason },
    servers: [{ id: serverId, role: 'admin' }],
  });
  expect((await operator.act('roles.promote', promotion, { in: channels.board })).status).toBe(200);
  expect((await operator.act('roles.transfer', { user: people.mats })).status).toBe(403);
  expect((await operator.act('roles.promote', { ...promotion, role: 'admin', scope: 'server' })).status).toBe(403);
  expect((await operator.act('roles.grid', {}, { server: servers.chess, in: channels.openings })).status).toBe(403);

  const { rows } = (await (await signIn(stage, people.founder)).act('audit.list', { user: people.nomad })).json.data;
  expect(rows.map(({ action, support }) => [action, support]).reverse()).toEqual([
    ['operator.support', true],
    ['roles.promote', true],
    ['roles.transfer', true],
    ['roles.promote', true],
  ]);
});

test('support mode ends on request, after an hour, in another server, and with the role', async () => {
  const { stage, operator, post } = await withOperator();
  for (const end of [
    () => operator.send('DELETE', '/api/operator/support'),
    () => stage.advance({ minutes: 60 }),
    () => post('support', { serverId: servers.chess }),
    () => stage.cli(['operator', 'remove', people.nomad]),
  ]) {
    await post('support', {});
    expect((await operator.act('roles.grid')).status).toBe(200);
    await end();
    expect((await operator.act('roles.grid')).status).toBe(403);
  }
});

test('recovery names a member other than oneself, and is announced', async () => {
  const { stage, post, lastIn, lastDm } = await withOperator(people.mona);
  await stage.ask(people.founder, `send moderation log to ${channelMention(channels.log)}`);
  expect(await post('owner', { userId: people.mona })).toBe(403);
  expect(await post('owner', { userId: people.stranger })).toBe(400);
  expect(await post('owner', { userId: people.mats, reason: '' })).toBe(400);
  expect(await stage.roleOf(people.founder)).toBe('owner');

  expect(await post('owner', { userId: people.mats })).toBe(200);
  expect([await stage.roleOf(people.mats), await stage.roleOf(people.founder)]).toEqual(['owner', 'member']);
  for (const notice of [lastIn(channels.log), lastDm(people.founder), lastDm(people.mats)]) {
    expect(notice).toContain(`${mention(people.mats)} as owner`);
  }
});

test('recoveries that race leave exactly one owner', async () => {
  const { stage, post } = await withOperator();
  const candidates = [people.mats, people.mona, people.colin, people.alice];
  expect(await Promise.all(candidates.map((userId) => post('owner', { userId })))).toEqual([200, 200, 200, 200]);
  const roles = await Promise.all([people.founder, ...candidates].map((person) => stage.roleOf(person)));
  expect(roles.filter((role) => role === 'owner')).toHaveLength(1);
});

test('an inactive server is neither served nor listed, until it is active again', async () => {
  const { stage, operator, post } = await withOperator();
  const founder = await signIn(stage, people.founder);
  const link = (body: object) => operator.send('PUT', `/api/operator/servers/${serverId}`, body);
  await link({ organisation: 'Town hall' });
  await link({ active: false });
  expect((await operator.get('/api/operator/servers')).json.servers).toContainEqual(
    expect.objectContaining({ id: serverId, organisation: 'Town hall', active: false, checkedAt: expect.any(Number) }),
  );
  expect((await founder.me()).servers).toEqual([]);
  expect([(await founder.act('roles.grid')).status, await post('support', {})]).toEqual([403, 400]);
  expect((await stage.ask(people.founder, 'myrole')).text).not.toContain('owner');
  await link({ active: true });
  expect((await stage.ask(people.founder, 'myrole')).text).toContain('owner');
});

test('a linked server that removes the bot keeps the name that it was last seen with', async () => {
  const { stage, operator } = await withOperator();
  const listed = async () =>
    (await operator.get('/api/operator/servers')).json.servers.find(({ id }) => id === serverId);
  await operator.send('PUT', `/api/operator/servers/${serverId}`, { organisation: 'Town hall' });
  const before = await listed();
  stage.discord.removeBot(serverId);
  await stage.advance({ hours: 1 });
  await operator.send('POST', '/api/operator/servers/check');
  const after = await listed();
  expect(after).toMatchObject({ name: before.name, present: false });
  expect(after.checkedAt).toBeGreaterThan(before.checkedAt);
});

test('a block holds in every server and in DMs, and cannot be put on an operator', async () => {
  const { stage, operator } = await withOperator();
  await operator.send('PUT', `/api/operator/blocks/${people.mona}`);
  expect((await stage.access(people.mona, channels.openings)).permissions).toEqual([]);
  expect((await stage.dm(people.mona, 'events')).text).toContain('block');
  await operator.send('DELETE', `/api/operator/blocks/${people.mona}`);
  expect((await stage.access(people.mona)).permissions).toContain('chat');
  expect((await operator.send('PUT', `/api/operator/blocks/${people.host}`)).status).toBe(400);
});

test('the runtime shows a model that fails, with the reference that the log has, and no secret', async () => {
  const { stage, operator } = await withOperator();
  stage.model.always(failure(401));
  await stage.ask(people.mona, 'tell me a story');
  const { json, text } = await operator.get('/api/operator/runtime');
  expect(json.errors).toMatchObject([{ serverId }]);
  expect(stage.output).toContain(json.errors[0].reference);
  expect(json.limits).toContainEqual(expect.objectContaining({ name: 'AUDIT_DAYS', value: 90 }));
  expect(text).not.toContain(stage.env.OPENAI_API_KEY);
});

test("an operator can end a person's sessions", async () => {
  const { stage, operator } = await withOperator();
  const founder = await signIn(stage, people.founder);
  await operator.send('DELETE', `/api/operator/sessions/${people.founder}`);
  expect((await founder.get('/api/me')).status).toBe(401);
  const audited = await stage.bot.app.core.database.read.raw(
    "select user_id from audit where action = 'operator.signout'",
  );
  expect(audited).toEqual([[people.nomad]]);
});

test('every global limit is described in both languages', async () => {
  const host = await signIn(await openStage({ signIn: true }), people.host);
  const { limits } = (await host.get('/api/operator/runtime')).json;
  expect(limits.map(({ name }) => name)).toContain('MESSAGES_PER_MINUTE');
  expect(limits.filter(({ about }) => about.nb === about.en)).toEqual([]);
});
