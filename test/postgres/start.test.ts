import { expect, onTestFinished, test } from 'vitest';
import { currentFormat, VERSION_TABLE } from '../../src/db/migrate.js';
import { freePort } from '../support/free-port.js';
import { createPostgresDatabase, runSql } from '../support/postgres.js';
import { openStage, people } from '../support/stage.js';

test('bots that start together on an empty database migrate it once', async () => {
  const { url, drop } = await createPostgresDatabase({ empty: true });
  onTestFinished(drop);
  const stage = await openStage({ start: false, env: { DATABASE_URL: url, SHARD_COUNT: '4', SHARD_IDS: '0' } });
  const bots = [stage, ...(await Promise.all(['1', '2', '3'].map((SHARD_IDS) => stage.twin({ SHARD_IDS }))))];
  await Promise.all(bots.map((bot) => bot.start()));
  for (const bot of bots) expect(await bot.roleOf(people.founder)).toBe('owner');
  expect(await runSql(url, `select from ${VERSION_TABLE}`)).toHaveLength(currentFormat('postgres'));
});

test('a database from a newer release is refused', async () => {
  const stage = await openStage({ start: false });
  await runSql(stage.env.DATABASE_URL, `insert into ${VERSION_TABLE} values (9999)`);
  await expect(stage.start()).rejects.toThrow(/newer Portner.*untouched/);
});

test('a database that cannot hold every letter is refused', async () => {
  const { url, drop } = await createPostgresDatabase({ empty: true, options: `encoding LATIN1 locale 'C'` });
  onTestFinished(drop);
  const stage = await openStage({ start: false, env: { DATABASE_URL: url } });
  await expect(stage.start()).rejects.toThrow(/LATIN1.*createdb --encoding=UTF8/);
});

test('a server that is down is worth a restart, a wrong database is not, and no password is shown', async () => {
  const stage = await openStage({ start: false });
  const startWith = (change) =>
    stage.cli([], { env: { DATABASE_URL: Object.assign(new URL(stage.env.DATABASE_URL), change).href } });
  const down = await startWith({ port: await freePort(), password: 'the-secret-word' });
  expect(down).toEqual({ code: 1, output: expect.stringMatching(/Cannot open.*ECONNREFUSED.*DATABASE_URL/) });
  expect(down.output).not.toContain('the-secret-word');
  expect(await startWith({ pathname: 'missing' })).toEqual({ code: 78, output: expect.stringContaining('"missing"') });
});

test('doctor only reads, and refuses a newer release', async () => {
  const { url, drop } = await createPostgresDatabase({ empty: true });
  onTestFinished(drop);
  const stage = await openStage({ start: false, model: false });
  const onEmpty = await stage.cli(['doctor'], { env: { DATABASE_URL: url } });
  expect(onEmpty).toEqual({ code: 0, output: expect.stringContaining('tables are made at the first start') });
  expect(await runSql(url, `select from pg_tables where schemaname = 'public'`)).toEqual([]);
  await runSql(stage.env.DATABASE_URL, `insert into ${VERSION_TABLE} values (9999)`);
  expect(await stage.cli(['doctor'])).toEqual({ code: 78, output: expect.stringContaining('newer Portner') });
});
