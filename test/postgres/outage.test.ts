import { beforeAll, expect, test } from 'vitest';
import { runSql } from '../support/postgres.js';
import { PostgresServer } from '../support/postgres-server.js';
import { mention, openStage, people, until } from '../support/stage.js';
import { rowsOf } from '../support/tables.js';
import { holdTransaction, openTwins, waitingForLocks } from '../support/twins.js';

const { alice, founder, host, mona } = people;
const promoteMona = `promote ${mention(mona)} to contributor`;

let server: PostgresServer;
beforeAll(async () => {
  server = await PostgresServer.create();
  return () => server.remove();
});

test.each([
  ['restart', 'SIGINT'],
  ['crash', 'SIGQUIT'],
] as const)('through a %s of the database both bots fail closed, and then catch up', async (name, signal) => {
  await runSql(server.url, `create database after_${name}`);
  const DATABASE_URL = Object.assign(new URL(server.url), { pathname: `after_${name}` }).href;
  const { stage, twin, idle } = await openTwins({ env: { DATABASE_URL } });
  await stage.appoint();
  await stage.ask(mona, 'remind me in 2 hours to sing');
  expect(await twin.roleOf(alice)).toBe('admin');

  await server.stop(signal);
  expect((await stage.ask(alice, promoteMona)).text).toContain('database did not answer');
  for (const bot of [stage, twin]) {
    expect((await bot.access(alice)).error.code).toBe('database_unavailable');
    expect([(await bot.http('/health')).status, (await bot.http('/health/ready')).status]).toEqual([200, 503]);
  }
  await stage.advance({ hours: 3 });
  const added = stage.discord.addChannel('new');
  await stage.discord.gateway.delivered();

  await server.start();
  await idle();
  expect(stage.discord.sent().filter(({ text }) => text.startsWith('⏰'))).toHaveLength(1);
  expect([await twin.roleOf(alice), await twin.roleOf(mona)]).toEqual(['admin', 'member']);
  expect(await twin.roleOf(founder, added)).toBe('owner');
  await stage.ask(alice, promoteMona);
  expect(await twin.roleOf(mona)).toBe('contributor');
  expect(stage.output + twin.output).not.toContain(new URL(server.url).password);
});

test('a read-only database makes the bot unready and stops a start, until it takes writes again', async () => {
  await runSql(server.url, 'create database frozen');
  const DATABASE_URL = Object.assign(new URL(server.url), { pathname: 'frozen' }).href;
  const stage = await openStage({ env: { DATABASE_URL } });
  const readyWith = (status) => until(async () => (await stage.http('/health/ready')).status === status);

  await runSql(server.url, 'alter database frozen set default_transaction_read_only = on');
  await runSql(server.url, `select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = 'frozen'`);
  await until(async () => (await stage.http('/health/ready')).status === 503 && /read-only/.test(stage.output));
  expect(await stage.cli(['chat'])).toEqual({ code: 1, output: expect.stringMatching(/^.*read-only.*primary.*\n$/) });
  expect((await stage.cli(['doctor'])).output).toMatch(/fault .*read-only/);

  await runSql(server.url, 'alter database frozen reset default_transaction_read_only');
  await readyWith(200);
  await stage.ask(host, promoteMona);
  expect(await stage.roleOf(mona)).toBe('contributor');
});

test('a change whose connection is cut halfway leaves nothing', async () => {
  const stage = await openStage();
  await stage.ask(host, 'ping');
  const release = await holdTransaction(stage, (db) => db.raw('lock table channel_user_roles in share mode'));
  const asked = stage.send(host, promoteMona);
  await waitingForLocks(stage, 1);
  await runSql(
    stage.env.DATABASE_URL,
    `select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`,
  );
  await stage.answerTo(asked, /no change was made/);
  await release();
  expect(await stage.roleOf(mona)).toBe('member');
  expect(await rowsOf(stage, `select id from handled where id = '${asked.id}'`)).toEqual([]);
});

test('when the connection is cut during the commit, the bot says that it cannot tell', async () => {
  const stage = await openStage();
  await runSql(
    stage.env.DATABASE_URL,
    `create function cut() returns trigger language plpgsql as
       'begin perform pg_terminate_backend(pg_backend_pid()); perform pg_sleep(30); return null; end';
     create constraint trigger cut after insert on channel_user_roles initially deferred
       for each row execute function cut()`,
  );
  expect((await stage.ask(host, promoteMona)).text).toContain('cannot tell whether it was saved');
});
