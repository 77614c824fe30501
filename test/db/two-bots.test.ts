import { describe, expect, test } from 'vitest';
import { addContributors, occurrences, whoIs } from '../skills/calendar/club.js';
import { channels, mention, openStage, people, servers, until } from '../support/stage.js';
import { rowsOf } from '../support/tables.js';
import { openTwins } from '../support/twins.js';

const { alice, colin, founder, host, moderator, mona } = people;
const POST = /POST \/channels\/\d+\/messages/;
const WITH_PROCESSES = { timeout: 180_000 };
const reminders = (stage, channel?) => stage.discord.sent(channel).filter(({ text }) => text.startsWith('⏰'));

/** Kills the only bot that is running, and keeps the stand-in from waiting for it to resume. */
async function kill(bot) {
  await bot.stop('SIGKILL');
  bot.discord.gateway.drop();
  bot.discord.gateway.expireSessions();
}

test('a revoked role and a new rule hold at once in the other bot', async () => {
  const { stage, twin } = await openTwins();
  await stage.appoint();
  expect(await twin.roleOf(alice)).toBe('admin');
  await stage.ask(host, `demote ${mention(alice)}`);
  expect(await twin.roleOf(alice)).toBe('member');

  for (const permission of ['create:event', 'rsvp']) {
    expect((await twin.access(colin)).permissions).toContain(permission);
    await stage.ask(host, `deny ${mention(colin)} ${permission}`);
    expect((await twin.access(colin)).permissions).not.toContain(permission);
  }
});

test("either bot serves the console and the API for the other's server, on one session", async () => {
  const { stage, twin, visitTwin } = await openTwins();
  const visitor = await visitTwin(founder);
  expect((await visitor.me()).servers).toMatchObject([{ id: servers.choir, role: 'owner' }]);
  expect((await visitor.act('roles.promote', { user: mona, role: 'contributor' })).status).toBe(200);
  await stage.ask(mona, 'create event Picnic tomorrow at 6pm');
  expect(await occurrences(twin)).toMatchObject([{ title: 'Picnic' }]);

  await (await visitTwin(host)).send('DELETE', `/api/operator/sessions/${founder}`);
  visitor.stage = stage;
  expect((await visitor.get('/api/me')).status).toBe(401);
});

describe('exactly one bot', () => {
  test('sends each reminder', async () => {
    const { stage, idle } = await openTwins();
    for (let number = 0; number < 10; number++) await stage.ask(mona, `remind me in 2 hours to sing song ${number}`);
    stage.clock.set('2027-03-10T13:05:00Z');
    const posts = stage.discord.rest.count(POST);
    await Promise.all([idle(), until(() => reminders(stage).length >= 10)]);
    await idle();
    expect(new Set(reminders(stage).map(({ text }) => text)).size).toBe(10);
    expect(stage.discord.rest.count(POST) - posts).toBe(10);
  });

  test('carries out an approval', async () => {
    const { stage, visitTwin, idle } = await openTwins();
    const admins = [await visitTwin(founder), Object.assign(await visitTwin(moderator), { stage })];
    for (const id of [1, 2, 3]) {
      await stage.press(mona, await stage.ask(mona, `create event Picnic in ${id} days at 6pm`), 'Ask an admin');
      const answers = await Promise.all(admins.map((admin) => admin.act('proposals.approve', { id })));
      expect(answers.map(({ status }) => status).sort()).toEqual([200, 400]);
      await idle();
    }
    expect(await occurrences(stage)).toHaveLength(3);
  });

  test('gives away the last seat', async () => {
    const { stage, visitTwin, idle } = await openTwins();
    const admins = [await visitTwin(founder), await visitTwin(moderator)];
    const singers = await addContributors(stage, 6);
    await stage.ask(host, 'create event Dinner tomorrow at 6pm for 1 person');
    const answers = admins.map((admin) => admin.act('calendar.rsvp', { event: 'Dinner', answer: 'yes' }));
    for (const singer of singers) stage.send(singer, 'rsvp Dinner yes');
    expect(await Promise.all(answers)).toMatchObject([{ status: 200 }, { status: 200 }]);
    await idle();
    expect(await whoIs(stage, 'Going', 'Dinner')).toHaveLength(1);
    expect(await rowsOf(stage, `select user_id from calendar_signups where status = 'waiting'`)).toHaveLength(7);
  });

  test('acts on a message that both hear, as while one replaces the other', async () => {
    const { stage, twin, idle } = await openTwins();
    await twin.restart({ SHARD_IDS: '0' });
    for (const title of ['Picnic', 'Dinner', 'Concert']) stage.send(host, `create event ${title} tomorrow at 6pm`);
    await idle();
    expect(await occurrences(stage)).toHaveLength(3);
    expect(stage.discord.sent(channels.general)).toHaveLength(3);
  });
});

describe('a claimed message', () => {
  /** The first bot has sent a reminder, and Discord takes its time to answer. */
  async function whileSending(options?) {
    const stage = await openStage(options);
    await stage.ask(mona, 'remind me in 2 hours to sing');
    let answer;
    const hold = new Promise((resolve) => {
      answer = resolve;
    });
    const posts = stage.discord.rest.count(POST);
    stage.discord.rest.fail(POST, { hold });
    const due = stage.setClock('2027-03-10T13:05:00Z');
    await until(() => stage.discord.rest.count(POST) > posts);
    return { stage, answer, due };
  }

  test('is taken over from a bot that is killed, and shows once', WITH_PROCESSES, async () => {
    const { stage, answer } = await whileSending({ process: true });
    const held = stage.discord.rest.requests.findLast(({ line }) => POST.test(line));
    await kill(stage);
    await stage.advance({ seconds: 10 });
    await (await stage.twin({ SHARD_COUNT: '2', SHARD_IDS: '1' })).start();
    await until(() => reminders(stage).length);
    answer();
    await until(() => held.status);
    await until(async () => (await rowsOf(stage, 'select id from outbox')).length === 0);
    expect(reminders(stage)).toHaveLength(1);
  });

  test('stays with a bot that is alive and waiting for Discord', async () => {
    const { stage, answer, due } = await whileSending();
    const claim = async () => (await rowsOf(stage, 'select due_at, attempts from outbox'))[0];
    const [lapsesAt] = await claim();
    await until(async () => (await claim())[0] > lapsesAt, 'the claim to be renewed');
    expect((await claim())[1]).toBe(1);
    answer();
    await due;
    expect(reminders(stage)).toHaveLength(1);
  });
});

test('a job is taken over from a bot that was killed while it asked Discord about it', WITH_PROCESSES, async () => {
  const { stage, twin } = await openTwins({ process: true });
  await stage.ask(mona, 'remind me in 2 hours to sing');
  await stage.stop();
  const LOOKUP = new RegExp(`GET /guilds/${servers.choir}`);
  const lookups = stage.discord.rest.count(LOOKUP);
  stage.discord.rest.fail(LOOKUP, { hold: new Promise(() => {}) });
  await twin.setClock('2027-03-10T13:05:00Z');
  await until(() => stage.discord.rest.count(LOOKUP) > lookups);
  await kill(twin);
  expect(reminders(stage)).toEqual([]);

  await stage.advance({ seconds: 10 });
  await stage.start();
  await until(() => reminders(stage).length);
  expect(await rowsOf(stage, 'select id from jobs')).toEqual([]);
});
