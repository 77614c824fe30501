import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { currentFormat } from '../../src/db/migrate.js';
import { openStage, people } from '../support/stage.js';

const closedStage = () => openStage({ start: false, database: 'sqlite' });

test('a database from a newer release is refused untouched', async () => {
  const stage = await closedStage();
  new Sqlite(stage.env.DATABASE_URL)
    .exec('create table portner_format (version); insert into portner_format values (9999)')
    .close();
  const before = readFileSync(stage.env.DATABASE_URL);
  await expect(stage.start()).rejects.toThrow(/newer Portner.*untouched/);
  expect(readFileSync(stage.env.DATABASE_URL).equals(before)).toBe(true);
});

test('a file that is no database stops the start with the setting to mend', async () => {
  const stage = await closedStage();
  writeFileSync(stage.env.DATABASE_URL, 'A shopping list. '.repeat(20));
  await expect(stage.start()).rejects.toThrow(/not a database.*DATABASE_URL/);
});

test("another program's database is refused untouched", async () => {
  const stage = await closedStage();
  new Sqlite(stage.env.DATABASE_URL).exec('create table notes (server_id)').close();
  const before = readFileSync(stage.env.DATABASE_URL);
  await expect(stage.start()).rejects.toThrow(/another program's.*DATABASE_URL/);
  expect(readFileSync(stage.env.DATABASE_URL).equals(before)).toBe(true);
});

test('a new database and its side files are closed to other users', async () => {
  const { env } = await openStage({ database: 'sqlite' });
  for (const ending of ['', '-wal']) expect(statSync(env.DATABASE_URL + ending).mode & 0o077).toBe(0);
});

/** Runs a copy of the built package that has one more migration, on a database that this release has written. */
async function upgradeWith(...statements) {
  const stage = await openStage({ database: 'sqlite' });
  await stage.appoint();
  await stage.stop();
  const release = join(stage.dir, 'next-release');
  for (const part of ['dist', 'migrations', 'package.json']) cpSync(part, join(release, part), { recursive: true });
  for (const part of ['node_modules', 'skills']) symlinkSync(resolve(part), join(release, part));
  const journalPath = join(release, 'migrations/sqlite/meta/_journal.json');
  const journal = JSON.parse(readFileSync(journalPath, 'utf8'));
  journal.entries.push({ ...journal.entries.at(-1), tag: 'next' });
  writeFileSync(journalPath, JSON.stringify(journal));
  writeFileSync(join(release, 'migrations/sqlite/next.sql'), statements.join('--> statement-breakpoint'));
  const { DATABASE_URL } = stage.env;
  const { status } = spawnSync(process.execPath, [join(release, 'dist/src/cli.js'), 'chat'], {
    cwd: stage.dir,
    env: { DATABASE_URL },
    input: '',
  });
  return { stage, status };
}

test('a copy is made before a migration, and the older release opens that copy', async () => {
  const { stage, status } = await upgradeWith('delete from channel_user_roles');
  expect(status).toBe(0);
  await expect(stage.start()).rejects.toThrow(/newer Portner/);
  await stage.restart({ DATABASE_URL: `${stage.env.DATABASE_URL}.format-${currentFormat('sqlite')}.bak` });
  expect(await stage.roleOf(people.alice)).toBe('admin');
});

test('a migration that fails halfway leaves the database as it was', async () => {
  const { stage, status } = await upgradeWith('delete from channel_user_roles', 'this is no SQL');
  expect(status).toBe(78);
  await stage.start();
  expect(await stage.roleOf(people.alice)).toBe('admin');
});
