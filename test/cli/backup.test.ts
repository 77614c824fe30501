import { chownSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { mention, openStage, people } from '../support/stage.js';

async function stageWithBackup() {
  const stage = await openStage({ database: 'sqlite' });
  await stage.appoint();
  expect((await stage.cli(['backup', 'copies/monday.db'])).code).toBe(0);
  await stage.ask(people.host, `demote ${mention(people.alice)}`);
  return stage;
}

test('a backup of the running bot is restored, and what it replaces is kept', async () => {
  const stage = await stageWithBackup();
  const whileRunning = await stage.cli(['restore', 'copies/monday.db']);
  expect(whileRunning).toEqual({ code: 78, output: expect.stringContaining('Stop the bot') });
  expect(await stage.roleOf(people.alice)).toBe('member');

  await stage.stop();
  const { output } = await stage.cli(['restore', 'copies/monday.db']);
  await stage.start();
  expect(await stage.roleOf(people.alice)).toBe('admin');

  await stage.restart({ DATABASE_URL: output.match(/kept as (.*)\./)[1] });
  expect([await stage.roleOf(people.alice), await stage.roleOf(people.colin)]).toEqual(['member', 'contributor']);
});

test('a backup is restored over a damaged database', async () => {
  const stage = await stageWithBackup();
  await stage.stop();
  writeFileSync(stage.env.DATABASE_URL, 'not a database'.repeat(100));
  expect((await stage.cli(['restore', 'copies/monday.db'])).code).toBe(0);
  await stage.start();
  expect(await stage.roleOf(people.alice)).toBe('admin');
});

test('a cut, foreign or newer file is not restored, and the database stays as it was', async () => {
  const stage = await stageWithBackup();
  await stage.stop();
  const at = (name) => join(stage.dir, 'copies', name);
  writeFileSync(at('cut.db'), readFileSync(at('monday.db')).subarray(0, 10_000));
  new Sqlite(at('foreign.db')).exec('create table notes (text)').close();
  new Sqlite(at('monday.db')).exec('insert into portner_format values (999)').close();
  const before = [readdirSync(stage.dir), readFileSync(stage.env.DATABASE_URL, 'base64')];

  const causes = {
    'cut.db': 'not restored',
    'foreign.db': 'not a Portner',
    'monday.db': 'newer',
    'none.db': 'no file',
  };
  for (const [name, cause] of Object.entries(causes)) {
    expect(await stage.cli(['restore', at(name)])).toEqual({ code: 78, output: expect.stringContaining(cause) });
  }
  expect([readdirSync(stage.dir), readFileSync(stage.env.DATABASE_URL, 'base64')]).toEqual(before);
});

test('a backup replaces a file only when told to, and never the database', async () => {
  const stage = await stageWithBackup();
  expect((await stage.cli(['backup', 'copies/monday.db'])).output).toContain('--force');
  expect((await stage.cli(['backup', 'copies/monday.db', '--force'])).code).toBe(0);
  expect((await stage.cli(['backup', 'portner.db', '--force'])).output).toContain('the database itself');
});

test('a backup says so when there is no database, and points to pg_dump for PostgreSQL', async () => {
  const stage = await openStage({ database: 'sqlite', start: false });
  expect((await stage.cli(['backup', 'copy.db'])).output).toContain('no database');
  const { code, output } = await stage.cli(['backup', 'copy.db'], { env: { DATABASE_URL: 'postgres://127.0.0.1/x' } });
  expect([code, existsSync(join(stage.dir, 'copy.db'))]).toEqual([78, false]);
  expect(output).toContain('pg_dump');
});

test('a folder is neither a backup nor a database, and stays where it is', async () => {
  const stage = await stageWithBackup();
  mkdirSync(join(stage.dir, 'data'));
  const refused = { code: 78, output: expect.stringContaining('folder') };
  expect(await stage.cli(['backup', 'later/'])).toEqual(refused);
  expect(await stage.cli(['restore', 'copies/monday.db'], { env: { DATABASE_URL: 'data' } })).toEqual(refused);
  expect(statSync(join(stage.dir, 'data')).isDirectory()).toBe(true);
});

test('a database that could not be restored makes no backup, and replaces none', async () => {
  const stage = await stageWithBackup();
  await stage.stop();
  const good = readFileSync(join(stage.dir, 'copies/monday.db'));
  for (const [content, cause] of [
    ['', /no data of Portner's/],
    [good.subarray(0, 10_000), /damaged/],
  ]) {
    writeFileSync(stage.env.DATABASE_URL, content);
    const refused = { code: 78, output: expect.stringMatching(cause) };
    expect(await stage.cli(['backup', 'copies/monday.db', '--force'])).toEqual(refused);
  }
  expect(readFileSync(join(stage.dir, 'copies/monday.db')).equals(good)).toBe(true);
});

test('a restored database has the owner of the one that it replaces, also under sudo', async () => {
  const stage = await stageWithBackup();
  await stage.stop();
  const owner = process.getuid() || 4321;
  chownSync(stage.env.DATABASE_URL, owner, process.getgid());
  await stage.cli(['restore', 'copies/monday.db']);
  expect(statSync(stage.env.DATABASE_URL).uid).toBe(owner);
});
