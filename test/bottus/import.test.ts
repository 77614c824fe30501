import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { channels, mention, openStage, people, servers } from '../support/stage.js';

const role = (id, user_id, role, assigned_at = 1_700_000_000) => ({
  id,
  channel_id: channels.general,
  user_id,
  role,
  assigned_by: people.founder,
  assigned_at,
});

const event = (id, fields) => ({
  id,
  title: id,
  description: null,
  startTime: Date.parse('2027-03-11T17:00:00Z'),
  endTime: null,
  timezone: 'Europe/Oslo',
  recurrence: null,
  recurrenceEnd: null,
  location: null,
  creatorId: people.colin,
  channelId: channels.general,
  guildId: servers.choir,
  rsvp: null,
  reminders: null,
  ...fields,
});

function writeTable(file, table, rows) {
  const columns = Object.keys(rows[0]);
  const database = new Sqlite(file).exec(`create table ${table} (${columns})`);
  for (const row of rows)
    database.prepare(`insert into ${table} values (${columns.map((name) => `@${name}`)})`).run(row);
  database.close();
}

async function stageWithBottus(options = {}) {
  const stage = await openStage({ start: false, ...options });
  const folder = join(stage.dir, 'bottus');
  mkdirSync(folder);
  writeTable(join(folder, 'bot.db'), 'channel_user_roles', [
    role('r1', people.alice, 'member'),
    role('r2', `<@${people.alice}>`, 'admin', 1_700_000_001),
    role('r3', BigInt(people.colin), 'Contributor'),
    role('r4', `<@!${people.mats}>`, 'owner'),
    role('r5', '@john', 'admin'),
    role('r6', people.mona, 'wizard'),
  ]);
  writeTable(join(folder, 'bot.db'), 'memories', [
    { id: 1n, user_id: people.mona, fact: 'Nøkkelen ligger under matta', created_at: 1_700_000_000 },
    { id: 2n, user_id: people.mona, fact: ' ', created_at: 1_700_000_000 },
  ]);
  writeTable(join(folder, 'calendar-v2.db'), 'calendar_events', [
    event('Dinner', { location: 'The loft', rsvp: JSON.stringify({ [people.colin]: 'yes' }), reminders: '[30]' }),
    event('Rehearsal', {
      startTime: Date.parse('2027-03-22T17:00:00Z'),
      recurrence: 'RRULE:FREQ=WEEKLY;BYDAY=MO',
      recurrenceEnd: Date.parse('2027-03-31T00:00:00Z'),
      rsvp: '{broken',
    }),
    event('Quiz', { startTime: Date.parse('2027-05-01T17:00:00Z'), recurrence: 'monthly', timezone: 'Mars/Base' }),
    event('Timeless', { startTime: null }),
    event('Whenever', { recurrence: 'now and then' }),
  ]);
  const run = (...more) => stage.cli(['import', 'bottus', 'bottus', ...more]);
  return { stage, run };
}

test('roles, events, RSVPs, reminders and memories come along, and the rest is reported', async () => {
  const { stage, run } = await stageWithBottus();
  const { code, output } = await run('--channel', channels.general);
  expect(code, output).toBe(0);
  expect(output.match(/(?<=skipped row )\w+/g)).toEqual(['r5', 'r6', 'Timeless', 'Whenever', '2']);
  expect(output.match(/(?<=changed row )\w+/g)).toEqual(['r4', 'Rehearsal', 'Quiz']);

  await stage.start();
  const roles = await Promise.all([people.alice, people.colin, people.mats, people.mona].map((id) => stage.roleOf(id)));
  expect(roles).toEqual(['admin', 'contributor', 'admin', 'member']);
  const { json } = await stage.http(`/api/calendar/${channels.general}/events?from=2027-03-01&to=2027-06-15`);
  expect(json.events.map(({ title, start }) => `${title} ${new Date(start).toISOString().slice(5, 16)}`)).toEqual([
    'Dinner 03-11T17:00',
    'Rehearsal 03-22T17:00',
    'Rehearsal 03-29T16:00',
    'Quiz 05-01T17:00',
    'Quiz 06-01T17:00',
  ]);
  expect((await stage.ask(people.mona, 'recall nøkkel')).text).toContain('under matta');

  await stage.setClock('2027-03-11T16:31:00Z');
  const reminder = stage.discord.sent(channels.general).at(-1);
  expect([reminder.text, reminder.notified]).toEqual([expect.stringContaining('The loft'), [people.colin]]);
});

test('a second run adds what was skipped, and undoes nothing that was changed since', async () => {
  const { stage, run } = await stageWithBottus();
  expect((await run()).output).toContain('--channel');
  await stage.start();
  await stage.ask(people.host, `unset ${mention(people.alice)}`);
  await stage.ask(people.host, 'delete Dinner');

  const { output } = await run('--channel', channels.general);
  expect(output.match(/\d+ imported/g)).toEqual(['0 imported', '0 imported', '1 imported']);
  expect(await stage.roleOf(people.alice)).toBe('member');
  expect((await stage.ask(people.host, 'events')).text).not.toContain('Dinner');
});

test('a dry run reports the same as the real one, and leaves nothing', async () => {
  const { stage, run } = await stageWithBottus({ database: 'sqlite' });
  const onNothing = await run('--dry-run');
  expect(existsSync(stage.env.DATABASE_URL)).toBe(false);
  await stage.cli(['chat']);
  expect(await run('--dry-run')).toEqual(onNothing);
  expect(onNothing.output.replaceAll('to import', 'imported')).toContain((await run()).output);
});

test('a wrong folder, channel or file stops it with the fix', async () => {
  const { stage, run } = await stageWithBottus();
  expect(await stage.cli(['import', 'bottus', '.'])).toEqual({ code: 78, output: expect.stringContaining('bot.db') });
  expect(await run('--channel', 'general')).toEqual({ code: 78, output: expect.stringContaining('Copy ID') });
  writeFileSync(join(stage.dir, 'bottus', 'calendar-v2.db'), 'not a database'.repeat(100));
  expect(await run()).toEqual({ code: 78, output: expect.stringContaining('calendar-v2.db cannot be read') });
});

test("a thread's role and event are reported with the channel that they belong in", async () => {
  const stage = await openStage();
  await stage.stop();
  writeTable(join(stage.dir, 'bot.db'), 'channel_user_roles', [
    { ...role('r1', people.mona, 'admin'), channel_id: channels.thread },
  ]);
  writeTable(join(stage.dir, 'calendar-v2.db'), 'calendar_events', [event('Picnic', { channelId: channels.thread })]);
  const { output } = await stage.cli(['import', 'bottus', '.']);
  expect(output).toMatch(new RegExp(`skipped row r1: .*${channels.general}`));
  expect(output).toMatch(new RegExp(`changed row Picnic: .*${channels.general}`));
});
