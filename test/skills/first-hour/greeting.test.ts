import { expect, test } from 'vitest';
import { BOT, openStage, people, servers } from '../../support/stage.js';

const { founder, mona } = people;
const HOUR = 3_600_000;

/** A server that has just added the bot. The bot hears of it from `admitBot`, or at its next start. */
function invite(stage, { locale = 'en-US', hasSystemChannel = true, hoursAgo = 0 } = {}) {
  const { world } = stage.discord;
  const [id, lobby] = [stage.discord.nextId(), stage.discord.nextId()];
  world.addServer(id, 'Brass *Band*', founder);
  world.addChannel(id, lobby, 'lobby');
  world.join(id, mona);
  Object.assign(world.servers.get(id), {
    preferred_locale: locale,
    system_channel_id: hasSystemChannel ? lobby : null,
  });
  joinedAt(stage, id, stage.clock.now() - hoursAgo * HOUR);
  return { id, lobby };
}

function joinedAt(stage, server, at) {
  stage.discord.world.join(server, BOT);
  stage.discord.world.members.get(server).get(BOT).joined_at = new Date(at).toISOString();
}

async function admit(stage, server) {
  stage.discord.admitBot(server);
  await stage.idle();
}

const commandsIn = ({ text }) => [...text.matchAll(/^- .*`(.+)`$/gm)].map(([, command]) => command);

test('a new server is greeted once, through redelivery, an outage and a restart', async () => {
  const stage = await openStage();
  const { id, lobby } = invite(stage);
  stage.discord.admitBot(id);
  await admit(stage, id);
  stage.discord.beginOutage(id);
  await admit(stage, id);
  await stage.restart();
  await stage.advance({ days: 3 });
  await stage.restart();
  expect(stage.discord.sent().map(({ channelId }) => channelId)).toEqual([lobby]);
  const [greeting] = stage.discord.sent();
  expect(greeting.notified).toEqual([]);
  expect((await stage.press(mona, greeting, 'Setup')).text).toMatch(/takes the \*\*admin\*\* role/);
  expect((await stage.press(founder, greeting, 'Setup')).buttons).toContain('Club');
});

test.each([
  ['en-US', /^Hello/, /remind you/i],
  ['no', /^Hei/, /minner deg/i],
])('the three things to try work for a newcomer, with the locale %s', async (locale, hello, reminded) => {
  const stage = await openStage();
  const { id, lobby } = invite(stage, { locale });
  await admit(stage, id);
  const [greeting] = stage.discord.sent();
  expect(greeting.text).toMatch(hello);
  const answers = [];
  for (const command of commandsIn(greeting)) answers.push((await stage.ask(mona, command, { in: lobby })).text);
  expect(answers[0]).toMatch(reminded);
  const { text } = await stage.ask(founder, 'audit log', { in: lobby });
  expect(text.split('\n').map((row) => row.split(' · ').at(-1))).toEqual(Array(4).fill('allowed'));
  expect(stage.model.requests).toEqual([]);
});

test("Discord's default locale leaves the language to the installation", async () => {
  const stage = await openStage({ env: { DEFAULT_LANGUAGE: 'nb' } });
  await admit(stage, invite(stage).id);
  await admit(stage, invite(stage, { locale: 'de' }).id);
  expect(stage.discord.sent().map(({ text }) => text.split('!')[0])).toEqual(['Hei', 'Hello']);
});

test('the owner gets it by DM where the bot cannot post, and is told where setup works', async () => {
  const stage = await openStage();
  const muted = invite(stage);
  stage.discord.world.overwrite(muted.lobby, muted.id, { deny: ['SendMessages'] });
  await admit(stage, muted.id);
  await admit(stage, invite(stage, { hasSystemChannel: false }).id);
  const sent = stage.discord.sent();
  expect(sent.map(({ channelId }) => channelId)).toEqual(Array(2).fill(stage.discord.dmChannel(founder)));
  expect(sent[0].text).toMatch(/Brass \\\*Band\\\*.*`setup` in the server/s);
  expect(sent[0].buttons).toEqual([]);
  expect((await stage.dm(founder, 'setup')).text).toContain('Ask me in the server');
});

test('an invitation before the first start is greeted by one of two processes, and an old one by none', async () => {
  const stage = await openStage({ start: false });
  const { lobby } = invite(stage, { hoursAgo: 20 });
  invite(stage, { hoursAgo: 30 * 24 });
  const twin = await stage.twin();
  await Promise.all([stage.start(), twin.start()]);
  await Promise.all([stage.idle(), twin.idle()]);
  expect(stage.discord.sent().map(({ channelId }) => channelId)).toEqual([lobby]);
});

test('a server that the installation already knows gets none, however lately it joined', async () => {
  const stage = await openStage();
  joinedAt(stage, servers.choir, stage.clock.now() - HOUR);
  await stage.restart();
  expect(stage.discord.sent()).toEqual([]);
});

test('a server that invites the bot back is offered only what its rules let a newcomer do', async () => {
  const stage = await openStage();
  const { id, lobby } = invite(stage);
  await admit(stage, id);
  await stage.ask(founder, 'default role guest', { in: lobby });
  stage.discord.removeBot(id);
  await stage.idle();
  await stage.advance({ hours: 1 });
  joinedAt(stage, id, stage.clock.now());
  await admit(stage, id);
  expect(commandsIn(stage.discord.sent().at(-1))).toEqual(['events', 'help', 'my role']);
});

test('a greeting that the system channel turns out to refuse goes to the owner', async () => {
  const stage = await openStage();
  const { id, lobby } = invite(stage);
  stage.discord.rest.fail(new RegExp(`POST .*${lobby}/messages`), { status: 403, code: 50013 });
  await admit(stage, id);
  const [greeting, ...more] = stage.discord.sent();
  expect([greeting.channelId, more]).toEqual([stage.discord.dmChannel(founder), []]);
  expect(greeting.text).toContain('`setup` in the server');
});
