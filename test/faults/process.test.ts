import { execFileSync, spawnSync } from 'node:child_process';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { STALL } from '../support/model.js';
import { channels, mention, openStage, people, until } from '../support/stage.js';
import { rowsOf } from '../support/tables.js';
import { killRounds } from './kill-rounds.js';

const promoteMona = `promote ${mention(people.mona)} to contributor`;

describe('killed', () => {
  test('under load, it keeps each acknowledged change whole and audited', { timeout: 240_000 }, async () => {
    const stage = await openStage({ process: true, start: false });
    const { acknowledged } = await killRounds(stage, { seed: 7, rounds: 4 });
    expect(acknowledged).toBeGreaterThan(0);
  });

  test('it acts once on a message and a press that are delivered again afterwards', async () => {
    const stage = await openStage({ process: true });
    const remembered = await stage.ask(people.host, 'remember that the key is under the mat');
    const cleared = await stage.askAndConfirm(people.host, 'clear memory');
    await stage.ask(people.host, 'remember that the door is blue');
    await stage.restart();
    const writes = stage.discord.messages.writes;

    stage.discord.gateway.emitMessage(remembered.asked);
    stage.discord.gateway.emit('INTERACTION_CREATE', cleared.asked);
    await stage.ask(people.host, 'ping');

    expect(await rowsOf(stage, 'select fact from memories')).toEqual([['the door is blue']]);
    expect(stage.discord.sent().filter(({ lastWrite, text }) => lastWrite > writes && /mat/.test(text))).toEqual([]);
  });

  test.each([
    ['before Discord took it', { status: 502, times: 1000 }],
    ['after Discord took it', { status: 502, times: 1000, afterEffect: true }],
  ])('while sending a reminder, %s, it leaves exactly one', async (_moment, fault) => {
    const stage = await openStage({ process: true });
    const created = await stage.ask(people.host, 'create event Rehearsal today at 6pm');
    await stage.ask(people.host, 'rsvp Rehearsal yes');
    const POST = /POST \/channels\/\d+\/messages/;
    const posts = stage.discord.rest.count(POST);
    const mend = stage.discord.rest.fail(POST, fault);
    await stage.advance({ hours: 5, minutes: 50 });
    await until(() => stage.discord.rest.count(POST) > posts);
    await stage.stop('SIGKILL');
    mend();

    await stage.advance({ minutes: 1 });
    await stage.start();
    await until(async () => (await rowsOf(stage, 'select id from outbox')).length === 0);

    const unasked = stage.discord.sent(created.asked.channel_id).filter(({ answers }) => !answers);
    expect(unasked.map(({ text }) => text)).toEqual([expect.stringContaining('Rehearsal')]);
  });
});

describe('it says that no change was made, and recovers,', () => {
  async function expectRefusalThenRecovery(stage, mend) {
    expect((await stage.ask(people.host, promoteMona)).text).toContain('no change was made');
    expect(await stage.roleOf(people.mona)).toBe('member');
    mend();
    await stage.ask(people.host, promoteMona);
    await stage.restart();
    expect(await stage.roleOf(people.mona)).toBe('contributor');
  }

  test('when another program has locked the database', async () => {
    const stage = await openStage({ process: true, database: 'sqlite' });
    const other = new Sqlite(stage.env.DATABASE_URL);
    other.exec('begin immediate');
    await expectRefusalThenRecovery(stage, () => other.close());
  });

  // A limit on file size fails each write as a full disk does, and needs no privileges.
  test.runIf(process.env.CI || !spawnSync('prlimit', ['--version']).error)('when the disk takes no more', async () => {
    const stage = await openStage({ process: true, database: 'sqlite' });
    const limitFiles = (bytes) => execFileSync('prlimit', [`--pid=${stage.bot.child.pid}`, `--fsize=${bytes}:`]);
    const readyWith = (status) => until(async () => (await stage.http('/health/ready')).status === status);
    limitFiles(0);
    await readyWith(503);
    expect((await stage.http('/health')).status).toBe(200);
    limitFiles('unlimited');
    await readyWith(200);
    expect(await rowsOf(stage, 'select id from handled')).toEqual([]);

    limitFiles(0);
    await expectRefusalThenRecovery(stage, () => limitFiles('unlimited'));
  });
});

describe('when Discord refuses the token of a request', () => {
  test('once, the next message is answered', async () => {
    const stage = await openStage({ process: true });
    stage.discord.rest.fail(/POST .*messages/, { status: 401 });
    stage.send(people.mona, 'ping');
    await until(() => stage.discord.rest.requests.some(({ status }) => status === 401));
    expect((await stage.answerTo(stage.send(people.mona, 'myrole'))).text).toContain('member');
  });

  test('for good, the process ends with the fix although the gateway is still open', async () => {
    const stage = await openStage({ process: true });
    stage.discord.token = 'another';
    stage.send(people.mona, 'ping');
    expect(await stage.bot.exited).toBe(78);
    expect(stage.output).toContain('Reset Token');
  });
});

describe('SIGTERM', () => {
  test('lets an answer under way finish, and exits 0', async () => {
    const stage = await openStage({ process: true });
    stage.model.next(() => until(() => stage.output.includes('Stopping')).then(() => 'Better late.'));
    const asked = stage.send(people.mona, 'tell me something');
    await until(() => stage.model.requests.length);
    expect(await stage.stop('SIGTERM')).toBe(0);
    expect((await stage.answerTo(asked)).text).toBe('Better late.');
  });

  test('does not wait for ever on a model that has gone silent', async () => {
    const stage = await openStage({ process: true });
    stage.model.next(STALL);
    stage.send(people.mona, 'tell me something');
    await until(() => stage.model.requests.length);
    expect(await stage.stop('SIGTERM')).toBe(0);
  });
});

test('a flood costs a bounded number of answers, model calls and rows, and holds up nobody else', async () => {
  const stage = await openStage({ process: true, env: { MESSAGES_PER_MINUTE: '5' } });
  let release;
  const held = new Promise((resolve) => {
    release = () => resolve('Once upon a time.');
  });
  stage.model.always(held);
  for (let story = 0; story < 500; story++) stage.send(people.mona, `tell me story ${story}`);

  await stage.answerTo(stage.send(people.mats, 'myrole', { in: channels.tour }), /member/i);
  release();
  await stage.stop('SIGTERM');

  expect(stage.model.requests.length).toBeLessThanOrEqual(5);
  expect(stage.discord.sent(channels.general).length).toBeLessThanOrEqual(6);
  expect((await rowsOf(stage, 'select id from audit union all select id from handled')).length).toBeLessThanOrEqual(14);
});
