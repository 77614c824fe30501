import { copyFileSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { currentFormat } from '../../src/db/migrate.js';
import { channels, mention, openStage, people } from '../support/stage.js';

const { founder, alice, colin, mona, mats, treasurer } = people;
const folder = fileURLToPath(new URL('fixtures/', import.meta.url));
const fixtures = readdirSync(folder);

function rowCounts(path) {
  const db = new Sqlite(path, { readonly: true });
  const tables = db
    .prepare("select name from sqlite_master where type = 'table' and name != 'portner_format'")
    .pluck()
    .all();
  const counts = Object.fromEntries(
    tables.map((table) => [table, db.prepare(`select count(*) from ${table}`).pluck().get()]),
  );
  db.close();
  return counts;
}

test('the current format has a fixture (npx tsx scripts/make-fixture.ts)', () => {
  expect(fixtures).toContain(`format-${currentFormat('sqlite')}.db`);
});

test.each(fixtures)('%s opens whole', async (file) => {
  const stage = await openStage({ database: 'sqlite', start: false, now: '2027-03-10T11:05:00Z' });
  copyFileSync(folder + file, stage.env.DATABASE_URL);
  await stage.start();
  expect(rowCounts(stage.env.DATABASE_URL)).toMatchObject(rowCounts(folder + file));

  const roles = await Promise.all([alice, colin, mats, treasurer].map((person) => stage.roleOf(person)));
  expect(roles).toEqual(['admin', 'contributor', 'contributor', 'contributor']);
  const answers = [
    [mona, 'why query:image', /Regel 1/],
    [colin, 'event Blåbærtur', new RegExp(`1/1.*${mention(colin)}.*${mention(mats)}`, 's')],
    [colin, 'recall keys', /under the piano/],
    [colin, 'polls', /summer party/],
    [colin, 'reminders', /sheet music/],
    [colin, 'proposals', /waffles.*👍 1.*Picnic/s],
    [alice, 'approve 2', /approved/],
    [alice, 'skills', /minutes/],
    [founder, 'assistant settings', /cheerful conductor/],
  ];
  for (const [person, text, answer] of answers) expect((await stage.ask(person, text)).text).toMatch(answer);
  const { events } = (await stage.http(`/api/calendar/${channels.general}/events?from=2027-05-31&to=2027-06-02`)).json;
  expect(events.map(({ title }) => title)).toEqual(['Picnic', 'Rehearsal']);

  await stage.setClock('2027-05-01T07:50:00Z');
  expect(stage.discord.sent().findLast(({ text }) => text.includes('Blåbærtur')).notified).toEqual([colin]);
});
