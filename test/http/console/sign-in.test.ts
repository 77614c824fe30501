import { expect, test } from 'vitest';
import { BOT, mention, openStage, people, servers } from '../../support/stage.js';
import { linkIn, signIn, Visitor } from '../../support/visitor.js';

const promotion = { user: people.mats, role: 'contributor' };

test('signing in with Discord gives a session in a cookie that scripts cannot read', async () => {
  const stage = await openStage({ signIn: true });
  const visitor = new Visitor(stage);
  stage.discord.oauth.signedIn = people.moderator;
  const cookies = (await visitor.follow('/auth/login')).headers.getSetCookie();
  expect(cookies.find((line) => line.startsWith('portner='))).toMatch(/HttpOnly; SameSite=Lax/);
  expect(await visitor.me()).toMatchObject({
    user: { id: people.moderator, name: 'Moderator' },
    operator: false,
    servers: [{ id: servers.choir, role: 'admin', permissions: expect.arrayContaining(['admin:permissions']) }],
  });
  expect(stage.output).not.toContain(visitor.cookies.get('portner'));
});

test("a callback that began in another browser, or lacks Discord's consent, signs nobody in", async () => {
  const stage = await openStage({ signIn: true });
  const [first, second] = [new Visitor(stage), new Visitor(stage)];
  stage.discord.oauth.signedIn = people.founder;
  const consent = await first.get((await first.get('/auth/login')).headers.get('location'));
  await second.get('/auth/login');
  expect((await second.follow(consent.headers.get('location'))).json.error.code).toBe('bad_state');
  stage.discord.oauth.signedIn = undefined;
  expect((await second.follow('/auth/login')).json.error.code).toBe('cancelled');
  expect((await second.get('/api/me')).status).toBe(401);
});

test('among many servers, Discord is asked only about those that the person is in', async () => {
  const stage = await openStage({ signIn: true, start: false });
  for (let i = 0; i < 12; i++) {
    const id = stage.discord.nextId();
    stage.discord.world.addServer(id, `Club ${i}`, people.stranger);
    stage.discord.world.join(id, BOT);
  }
  await stage.start();
  expect((await (await signIn(stage, people.moderator)).me()).servers).toMatchObject([{ id: servers.choir }]);
  expect(stage.discord.rest.count(new RegExp(`members/${people.moderator}`))).toBe(1);
});

test('a wrong client secret is named, and is not logged', async () => {
  const stage = await openStage({ signIn: true, env: { DISCORD_CLIENT_SECRET: 'not-the-right-secret' } });
  stage.discord.oauth.signedIn = people.founder;
  expect((await new Visitor(stage).follow('/auth/login')).json.error.message).toContain('DISCORD_CLIENT_SECRET');
  expect(stage.output).not.toContain('not-the-right-secret');
});

test('a session outlives a restart, and ends after twelve hours', async () => {
  const stage = await openStage({ signIn: true });
  const visitor = await signIn(stage, people.founder);
  await stage.restart();
  await stage.advance({ hours: 11 });
  expect((await visitor.get('/api/me')).status).toBe(200);
  await stage.advance({ hours: 1 });
  expect((await visitor.get('/api/me')).status).toBe(401);
});

test('signing out ends the session at the server: this one, or all', async () => {
  const stage = await openStage({ signIn: true });
  const devices = [];
  for (let i = 0; i < 3; i++) devices.push(await signIn(stage, people.founder));
  const statuses = () => Promise.all(devices.map(async (device) => (await device.get('/api/me')).status));
  const cookie = devices[0].cookies.get('portner');
  await devices[0].send('POST', '/auth/logout');
  devices[0].cookies.set('portner', cookie);
  expect(await statuses()).toEqual([401, 200, 200]);
  await devices[1].send('POST', '/auth/logout', { everywhere: true });
  expect(await statuses()).toEqual([401, 401, 401]);
});

test('a demotion holds at the next request of an open session', async () => {
  const stage = await openStage({ signIn: true });
  await stage.appoint();
  const alice = await signIn(stage, people.alice);
  expect((await alice.act('roles.grid')).status).toBe(200);
  await stage.ask(people.host, `demote ${mention(people.alice)}`);
  expect((await alice.act('roles.promote', promotion)).status).toBe(403);
  expect((await alice.me()).servers).toEqual([]);
});

test("a change needs this session's CSRF token, and the console's own origin", async () => {
  const stage = await openStage({ signIn: true });
  const [founder, other] = [await signIn(stage, people.founder), await signIn(stage, people.founder)];
  for (const headers of [
    { 'x-csrf-token': '' },
    { 'x-csrf-token': other.csrfToken },
    { origin: 'https://site.example' },
  ]) {
    expect((await founder.send('POST', '/auth/logout', {}, headers)).json.error.code).toBe('csrf');
  }
  expect((await founder.send('POST', '/auth/logout', {}, { origin: stage.url })).status).toBe(200);
});

test('the console allows no inline or foreign code, no frames and no caching of answers', async () => {
  const { headers } = await (await openStage()).http('/api/me');
  expect(headers.get('content-security-policy')).toMatch(
    /default-src 'none';script-src 'self';.*frame-ancestors 'none'/,
  );
  expect(headers.get('cache-control')).toBe('no-store');
});

test('a flood of sign-in attempts is turned away, while the API goes on', async () => {
  const stage = await openStage();
  const answers = await Promise.all(Array.from({ length: 31 }, (_, i) => stage.http(`/auth/link?token=${i}`)));
  expect(answers.filter(({ status }) => status === 429).map(({ json }) => json.error.code)).toEqual([
    'too_many_requests',
  ]);
  expect((await stage.http('/api/permissions')).status).toBe(200);
});

test('`portner console` prints a link that works once, and only for a while', async () => {
  const stage = await openStage();
  const link = linkIn((await stage.cli(['console'])).output);
  const [visitor, late] = [new Visitor(stage), new Visitor(stage)];
  await stage.http(link, { method: 'HEAD' });
  await visitor.follow(link);
  expect(await visitor.me()).toMatchObject({ user: { id: people.host }, operator: true, servers: { length: 2 } });
  expect((await late.follow(link)).status).toBe(401);

  const second = linkIn((await stage.cli(['console', people.moderator])).output);
  late.cookies.set('portner', new URL(second).searchParams.get('token'));
  expect((await late.get('/api/me')).status).toBe(401);
  await stage.advance({ minutes: 16 });
  expect((await late.follow(second)).status).toBe(401);
});

test('where Discord sign-in is set up, `portner console` points to it instead', async () => {
  const stage = await openStage({ signIn: true, start: false });
  expect((await stage.cli(['console'])).output).toContain(`Sign in with Discord at ${stage.url}\n`);
});
