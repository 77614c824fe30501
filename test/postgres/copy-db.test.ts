import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { whoIs } from '../skills/calendar/club.js';
import { createPostgresDatabase, runSql } from '../support/postgres.js';
import { mention, openStage, people } from '../support/stage.js';

const { alice, colin, host, mona } = people;

async function onSqlite({ empty = false } = {}) {
  const { url, drop } = await createPostgresDatabase({ empty });
  onTestFinished(drop);
  const stage = await openStage({ database: 'sqlite' });
  await stage.appoint();
  const edit = (sql) => new Sqlite(stage.env.DATABASE_URL).exec(sql).close();
  return { stage, url, edit, copiedRoles: () => runSql(url, 'select user_id from channel_user_roles') };
}

test('the bot goes on from a copy where it left off, and the file stays as it was', async () => {
  const { stage, url, edit } = await onSqlite({ empty: true });
  await stage.ask(host, `deny ${mention(mona)} query:memory`);
  await stage.ask(colin, 'husk at hyttenøkkelen ligger under matta 🔑');
  await stage.ask(mona, 'remind me in 2 hours to sing');
  const card = await stage.ask(colin, 'create event Dinner tomorrow at 6pm');
  await stage.stop();
  edit(`create table notes (text);
    with recursive n(i) as (select 1 union all select i + 1 from n where i < 1234)
    insert into local_names select 'user', i, 'A NUL: ' || char(0) from n`);
  const before = readFileSync(stage.env.DATABASE_URL);

  const { code, output } = await stage.cli(['copy-db', url]);
  expect(output).toMatch(/local_names: 1234 copied and verified.*Left out.*notes.*Set DATABASE_URL/s);
  expect(code).toBe(0);
  expect(readFileSync(stage.env.DATABASE_URL).equals(before)).toBe(true);

  await stage.restart({ DATABASE_URL: url });
  expect(await stage.roleOf(alice)).toBe('admin');
  expect((await stage.access(mona)).permissions).not.toContain('query:memory');
  expect((await stage.ask(colin, 'recall nøkkel')).text).toContain('matta 🔑');
  await stage.press(alice, card, 'Going');
  expect(await whoIs(stage, 'Going', 'Dinner')).toEqual([alice]);
  await stage.advance({ hours: 3 });
  expect(stage.discord.sent().at(-1).text).toMatch(/⏰.*sing/);
});

test('it does not copy over data', async () => {
  const { stage, url, copiedRoles } = await onSqlite();
  expect((await stage.cli(['copy-db', 'portner.db'], { env: { DATABASE_URL: url } })).code).toBe(0);
  await stage.ask(host, `promote ${mention(mona)} to admin`);
  const again = await stage.cli(['copy-db', 'portner.db', url]);
  expect(again).toEqual({ code: 78, output: expect.stringContaining('already holds data') });
  expect(await copiedRoles()).toHaveLength(2);
});

test('a row that is refused, or comes back changed, leaves the database empty', async () => {
  const { stage, url, edit } = await onSqlite();
  await stage.stop();
  edit(`update channel_user_roles set assigned_at = 'yesterday'`);
  expect(await stage.cli(['copy-db', url])).toEqual({
    code: 78,
    output: expect.stringMatching(/Nothing was copied.*channel_user_roles.*yesterday/),
  });

  edit('update channel_user_roles set assigned_at = 1');
  await runSql(
    url,
    `create function raise() returns trigger language plpgsql as $$ begin new.role = 'admin'; return new; end $$;
     create trigger raise before insert on channel_user_roles for each row execute function raise()`,
  );
  expect(await stage.cli(['copy-db', url])).toEqual({ code: 78, output: expect.stringContaining('differs') });
  expect(await runSql(url, 'select id from audit union all select id from channel_user_roles')).toEqual([]);
});

test('it says what is wrong with the file or the address', async () => {
  const { stage, url } = await onSqlite();
  writeFileSync(join(stage.dir, 'list.txt'), 'A shopping list. '.repeat(20));
  for (const [named, cause] of [
    [['other.db'], 'one postgres:// address'],
    [['none.db', url], 'no database at none.db'],
    [['list.txt', url], 'not a database'],
  ]) {
    expect(await stage.cli(['copy-db', ...named])).toEqual({ code: 78, output: expect.stringContaining(cause) });
  }
});

test('an address whose password is not encoded is refused, and not shown', async () => {
  const stage = await openStage({ start: false });
  const { code, output } = await stage.cli(['copy-db', 'portner.db', 'postgres://127.0.0.1:1#secret@127.0.0.1/x']);
  expect([code, output]).toEqual([78, expect.stringContaining('percent-encoded')]);
  expect(output).not.toContain('secret');
});
