import { expect, test } from 'vitest';
import { channels, mention, openStage, people, servers } from '../../support/stage.js';
import { signIn, Visitor } from '../../support/visitor.js';

const { choir, chess } = servers;
const { general, tour, board, openings, privateThread } = channels;
const user = people.mats;

const action = (name: string, input = {}, channelId = general) =>
  ['POST', `/api/servers/${choir}/actions/${name}`, { channelId, input }] as const;

/** Each request, and who may make it. Anyone else gets 403, and without a session 401. */
const WALK = [
  [['GET', '/api/me'], 'member admin owner operator'],
  [['GET', `/api/servers/${choir}`], 'admin owner'],
  [['GET', `/api/servers/${choir}/people?name=m`], 'admin owner'],
  [['GET', `/api/servers/${chess}`], ''],
  [action('calendar.month'), 'member admin owner'],
  [action('memory.list'), 'member admin owner'],
  ...[
    'roles.grid',
    'roles.policy',
    'proposals.queue',
    'server.skills',
    'assistant.usage',
    'audit.list',
    'audit.export',
  ].map((name) => [action(name), 'admin owner']),
  [action('roles.check', { user }), 'admin owner'],
  [action('roles.promote', { user, role: 'contributor' }, tour), 'owner'],
  [action('roles.promote', { user: people.janitor, role: 'admin', scope: 'server' }), 'owner'],
  [action('roles.default', { role: 'guest' }), 'owner'],
  [action('roles.default', { role: 'member' }), 'owner'],
  [action('roles.powers', { state: 'off' }), 'owner'],
  [action('server.channels'), 'owner'],
  [action('server.route', { kind: 'errors', channel: general }), 'owner'],
  [action('server.settings'), 'owner'],
  [action('calendar.settings'), 'owner'],
  [['GET', '/api/operator/runtime'], 'operator'],
  [['GET', '/api/operator/servers'], 'operator'],
  [['POST', '/api/operator/servers/check'], 'operator'],
  [['PUT', `/api/operator/servers/${chess}`, { organisation: 'Town hall' }], 'operator'],
  [['GET', '/api/operator/people'], 'operator'],
  [['PUT', `/api/operator/blocks/${user}`], 'operator'],
  [['DELETE', `/api/operator/blocks/${user}`], 'operator'],
  [['DELETE', `/api/operator/sessions/${user}`], 'operator'],
  [['POST', '/api/operator/support', { serverId: chess, reason: 'A test' }], 'operator'],
  [['DELETE', '/api/operator/support'], 'operator'],
  [['POST', '/api/operator/owner', { serverId: chess, userId: people.mona, reason: 'A test' }], 'operator'],
  [['POST', `/api/servers/${chess}/buttons`, { channelId: general, buttonId: 'roles.grid {}' }], ''],
  [['POST', `/api/servers/${choir}/buttons`, { channelId: general, buttonId: 'roles.grid {}' }], 'admin owner'],
  [['POST', '/auth/logout'], 'member admin owner operator'],
];

test('every route lets in exactly those whom it is for', async () => {
  const stage = await openStage({ signIn: true, env: { DISCORD_OWNER_ID: '' } });
  await stage.ask(people.founder, `promote ${mention(people.alice)} to admin`);
  await stage.cli(['operator', 'add', people.nomad]);
  const visitors = {
    nobody: new Visitor(stage),
    member: await signIn(stage, people.colin),
    admin: await signIn(stage, people.alice),
    owner: await signIn(stage, people.founder),
    operator: await signIn(stage, people.nomad),
  };
  for (const [request, allowed] of WALK) {
    for (const [who, visitor] of Object.entries(visitors)) {
      const { status, json } = await visitor.send(...request);
      const expected = allowed.includes(who) ? 200 : who === 'nobody' ? 401 : 403;
      expect.soft(status, `${who}: ${JSON.stringify(request)} ${json.error?.message}`).toBe(expected);
      if (status !== 200) expect(stage.output).toContain(`"${json.error.requestId}"`);
    }
  }

  const { paths } = (await stage.http('/openapi.json')).json;
  const unwalked = Object.entries(paths).flatMap(([path, methods]) => {
    const fits = new RegExp(`^${path.replace(/{\w+}/g, '[^/]+')}(\\?|$)`);
    return Object.entries(methods)
      .filter(([, { security }]) => security?.[0].session)
      .filter(([method]) => !WALK.some(([[verb, address]]) => verb === method.toUpperCase() && fits.test(address)))
      .map(([method]) => `${method} ${path}`);
  });
  expect(unwalked).toEqual([]);
});

test("a hidden channel, another server's and a made-up one all get the same answer", async () => {
  const stage = await openStage({ signIn: true });
  const moderator = await signIn(stage, people.moderator);
  const answers = [];
  for (const where of [
    { in: board },
    { in: privateThread },
    { in: openings },
    { in: '12345' },
    { in: stage.discord.dmChannel(people.moderator) },
    { in: openings, server: chess },
    { server: '12345' },
  ]) {
    const { status, json } = await moderator.act('memory.list', {}, where);
    answers.push(`${status} ${json.error?.message}`);
  }
  expect(new Set(answers)).toEqual(new Set(['403 You have no access to that server or channel.']));
  for (const shown of [await moderator.get(`/api/servers/${choir}`), await moderator.act('roles.grid')]) {
    expect(shown.text).toContain(tour);
    expect(shown.text).not.toContain(board);
  }
});

test('a change goes through the gate, and is audited as from the console', async () => {
  const stage = await openStage({ signIn: true });
  const founder = await signIn(stage, people.founder);
  expect((await founder.act('roles.promote', { user, role: 'contributor' })).json.text).toContain('contributor');
  expect(await stage.roleOf(user)).toBe('contributor');
  const { rows } = (await founder.act('audit.list', { views: 'off' })).json.data;
  expect(rows).toMatchObject([{ action: 'roles.promote', via: 'console', userId: people.founder }]);
});

test('bad input is a 400 that names the fault, in the language of the page', async () => {
  const stage = await openStage({ signIn: true });
  const founder = await signIn(stage, people.founder);
  const [, path, body] = action('roles.promote', { user, role: 'king' });
  const norwegian = await founder.send('POST', path, body, { 'accept-language': 'nb-NO' });
  expect([norwegian.status, norwegian.json.error.message]).toEqual([
    400,
    expect.stringContaining('«king» er ikke gyldig'),
  ]);
  expect((await founder.send('POST', path, { input: {} })).json.error.message).toContain('channelId');
  expect((await founder.act('roles.crown')).status).toBe(400);
  expect((await founder.act('memory.remember', { fact: 'x'.repeat(300_000) })).status).toBe(413);
});

test('what asks for Confirm waits for it, from the asker, once', async () => {
  const stage = await openStage({ signIn: true });
  const [founder, host] = [await signIn(stage, people.founder), await signIn(stage, people.host)];
  await founder.act('memory.remember', { fact: 'The key is under the mat' });
  const asked = await founder.act('memory.clear');
  const confirm = ['POST', `/api/servers/${choir}/buttons`, { channelId: general, buttonId: asked.json.buttons[0].id }];
  const held = async () => (await founder.act('memory.list')).json.data.memories.length;
  expect([asked.status, (await host.send(...confirm)).status, await held()]).toEqual([202, 403, 1]);
  expect([(await founder.send(...confirm)).status, await held()]).toEqual([200, 0]);
  expect((await founder.send(...confirm)).status).toBe(400);
});

test('the queue holds the proposals of the channels where one may answer them', async () => {
  const stage = await openStage({ signIn: true });
  await stage.appoint();
  await stage.ask(people.mona, 'propose New robes');
  await stage.ask(people.mona, 'propose A night train', { in: tour });
  await stage.ask(people.alice, 'propose A higher fee', { in: board });
  await stage.ask(people.colin, 'propose A secret gift', { in: privateThread });
  const queueOf = async (person) =>
    (await (await signIn(stage, person)).act('proposals.queue')).json.data.proposals.map(({ text }) => text);
  expect(await queueOf(people.alice)).toEqual(['New robes', 'A secret gift']);
  expect(await queueOf(people.moderator)).toEqual(['New robes', 'A night train']);
  expect(await queueOf(people.founder)).toHaveLength(4);

  // Colin is in the thread, but answers proposals only in another channel.
  await stage.ask(people.host, `promote ${mention(people.colin)} to admin`, { in: tour });
  const colin = await signIn(stage, people.colin);
  expect((await colin.act('proposals.queue', {}, { in: tour })).json.data.proposals).toMatchObject([
    { text: 'A night train' },
  ]);
});
