import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { channels, mention, openStage, people, servers } from '../support/stage.js';
import { rowsOf } from '../support/tables.js';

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

/** Imports these rows alone. */
function importOnly(stage, { roles = [], events = [], memories = [] }) {
  if (roles.length) writeTable(join(stage.dir, 'bot.db'), 'channel_user_roles', roles);
  if (memories.length) writeTable(join(stage.dir, 'bot.db'), 'memories', memories);
  if (events.length) writeTable(join(stage.dir, 'calendar-v2.db'), 'calendar_events', events);
  return (more = [], env = {}) => stage.cli(['import', 'bottus', '.', ...more], { env });
}

const listed = async (stage, where) => (await stage.ask(people.colin, 'events', { in: where })).text;

test("a public thread's events go to its channel, also from an archive or a forum, and a private one's stay", async () => {
  const stage = await openStage({ start: false });
  stage.discord.updateThread(channels.thread, { archived: true });
  const forum = stage.discord.addChannel('trips', { kind: 'forum' });
  const post = stage.discord.addChannel('hike', { kind: 'thread', parent: forum });
  const { output } = await importOnly(stage, {
    roles: [{ ...role('r1', people.mona, 'admin'), channel_id: channels.thread }],
    events: [
      event('Picnic', { channelId: channels.thread }),
      event('Surprise', { channelId: channels.privateThread }),
      event('Hike', { channelId: post, reminders: '[30]', rsvp: JSON.stringify({ [people.colin]: 'yes' }) }),
    ],
  })();
  expect(output).toMatch(new RegExp(`skipped row r1: .*${channels.general}`));

  await stage.start();
  expect((await listed(stage, channels.general)).match(/Picnic|Surprise|Hike/g)).toEqual(['Picnic']);
  expect(await listed(stage, channels.privateThread)).toContain('Surprise');
  await stage.setClock('2027-03-11T16:31:00Z');
  expect(stage.discord.sent(post).at(-1).text).toContain('Hike');
});

test("without Discord a thread's events stay hidden, and the next import with it moves them", async () => {
  const stage = await openStage({ start: false });
  const rsvp = JSON.stringify({ [people.colin]: 'yes' });
  const run = importOnly(stage, { events: [event('Picnic', { channelId: channels.thread, rsvp, reminders: '[30]' })] });
  expect((await run([], { DISCORD_TOKEN: '' })).output).toContain('Set DISCORD_TOKEN');
  expect((await run()).output).toContain('moved from a thread');

  await stage.start();
  expect((await listed(stage, channels.general)).match(/Picnic/g)).toHaveLength(1);
  await stage.setClock('2027-03-11T16:31:00Z');
  expect(stage.discord.sent().filter(({ text }) => text.includes('⏰'))).toMatchObject([
    { channelId: channels.general, notified: [people.colin] },
  ]);
});

test('a --channel that is a server or a category is refused, and a channel that is gone is named', async () => {
  const stage = await openStage({ start: false });
  const run = importOnly(stage, { events: [event('Old', { channelId: '123' })] });
  expect(await run(['--channel', servers.choir])).toEqual({ code: 78, output: expect.stringContaining('no channel') });
  expect(await run(['--channel', channels.concerts])).toEqual({
    code: 78,
    output: expect.stringContaining('category'),
  });
  expect((await run()).output).toMatch(/no bot\.db.*no channel 123/s);
});

const [GROUP, DM] = ['1100000000000000777', '1100000000000000778'];

async function stageWithDms() {
  const stage = await openStage({ start: false });
  stage.discord.rest.fail(new RegExp(`GET /channels/${GROUP}`), { status: 403, code: 50001, times: 1000 });
  const rsvp = JSON.stringify({ [people.colin]: 'yes' });
  const run = importOnly(stage, {
    roles: [{ ...role('r1', people.mona, 'contributor'), channel_id: GROUP }],
    events: [
      event('Waffles', { channelId: GROUP, guildId: null, rsvp, reminders: '[30]' }),
      event('Darts', { channelId: GROUP, guildId: null, reminders: '[]' }),
      event('Dentist', { channelId: DM, guildId: null, reminders: '[]' }),
    ],
  });
  return { stage, run };
}

test('ids that the bot cannot reach are listed with their counts, and --move brings them to channels', async () => {
  const { stage, run } = await stageWithDms();
  const moveGroup = ['--move', `${GROUP}=${channels.general}`];
  const listing = new RegExp(`--move.*\n  ${GROUP}: 2 events, 1 role.*\n  ${DM}: 1 event, 0 roles`);
  expect((await run(['--dry-run'], { DISCORD_TOKEN: '' })).output).toMatch(listing);
  expect((await run()).output).toMatch(listing);

  const { output } = await run([...moveGroup, '--move', `${DM}=${channels.tour}`]);
  expect(output).toContain(`${people.mona} is now contributor`);
  expect(output).toContain(`2 from an earlier import: moved from ${GROUP}`);
  expect(output).not.toContain('cannot reach');
  expect((await run(moveGroup)).output).not.toMatch(/[1-9] imported|moved/);

  await stage.start();
  expect((await listed(stage, channels.general)).match(/Waffles|Darts|Dentist/g).sort()).toEqual(['Darts', 'Waffles']);
  expect(await listed(stage, channels.tour)).toContain('Dentist');
  expect(await stage.roleOf(people.mona)).toBe('contributor');
  await stage.setClock('2027-03-11T16:31:00Z');
  expect(stage.discord.sent().filter(({ text }) => text.includes('⏰'))).toMatchObject([
    { channelId: channels.general, notified: [people.colin] },
  ]);
});

test('a --move out of a living channel leaves the events that were made there', async () => {
  const stage = await openStage();
  await stage.ask(people.host, 'create event Quiz tomorrow at 6pm');
  await importOnly(stage, { events: [event('Dinner')] })(['--move', `${channels.general}=${channels.tour}`]);
  expect((await listed(stage, channels.general)).match(/Quiz|Dinner/g)).toEqual(['Quiz']);
  expect((await listed(stage, channels.tour)).match(/Quiz|Dinner/g)).toEqual(['Dinner']);
});

test('a wrong --move stops the import with the fix', async () => {
  const { stage, run } = await stageWithDms();
  const { general, tour, concerts } = channels;
  const refuses = async (moves, fix, env) => {
    const flags = moves.flatMap((move) => ['--move', move]);
    expect(await run(flags, env)).toEqual({ code: 78, output: expect.stringContaining(fix) });
  };
  await Promise.all([
    refuses([`${GROUP}=general`], '<old id>=<channel id>'),
    refuses([`${GROUP}=${GROUP}`], 'same id'),
    refuses([`${GROUP}=${general}`, `${GROUP}=${tour}`], 'two channels'),
    refuses([`${general}=${GROUP}`], 'no event or role'),
    refuses([`${GROUP}=${concerts}`], 'category'),
    refuses([`${DM}=${GROUP}`], 'hidden from the bot'),
    refuses([`${GROUP}=${general}`], 'Set DISCORD_TOKEN', { DISCORD_TOKEN: '' }),
  ]);
  expect(await rowsOf(stage, 'select id from calendar_events')).toEqual([]);
});

test('tables that are not imported are named with their counts', async () => {
  const { stage, run } = await stageWithBottus();
  const file = join(stage.dir, 'bottus', 'bot.db');
  writeTable(file, 'events', [{ title: 'Meeting' }, { title: 'Party' }]);
  writeTable(file, 'tasks', [{ title: 'Buy milk' }]);
  new Sqlite(file).exec('create table unused (id)').close();
  expect((await run()).output.match(/(?<=Not imported: ).*/g)).toEqual([
    '2 rows in the table events of bot.db.',
    '1 row in the table tasks of bot.db.',
  ]);
});

test('a time is read in seconds, in milliseconds or as a stamp', async () => {
  const stage = await openStage({ start: false });
  await importOnly(stage, {
    roles: [
      role('r1', people.alice, 'admin', 1_700_000_000_000),
      role('r2', `<@${people.alice}>`, 'contributor', 1_700_000_001),
      role('r3', people.colin, 'admin', 1_700_000_002_500),
      role('r4', people.mona, 'admin', '2023-11-14 22:13:23'),
      role('r5', people.mats, 'admin', 'yesterday'),
    ],
    events: [event('Dinner', { startTime: Date.parse('2027-03-11T17:00:00Z') / 1000, endTime: 'late' })],
  })();
  await stage.start();
  const { roles } = (await stage.http(`/api/permissions/channels/${channels.general}`)).json;
  expect(Object.fromEntries(roles.map(({ userId, role, assignedAt }) => [userId, [role, assignedAt]]))).toEqual({
    [people.alice]: ['contributor', 1_700_000_001],
    [people.colin]: ['admin', 1_700_000_002],
    [people.mona]: ['admin', 1_700_000_003],
    [people.mats]: ['admin', null],
  });
  expect(await listed(stage, channels.general)).toContain('<t:1804784400');
});

test('rows with no id, few columns or very long texts come along, and a rounded id does not', async () => {
  const stage = await openStage({ start: false });
  const bare = (title, description = '') => {
    const { startTime, channelId } = event();
    return { id: null, title, description, location: description, startTime, channelId };
  };
  const { output } = await importOnly(stage, {
    roles: [role('r1', Number(people.alice), 'admin')],
    events: [bare('Dinner'), bare('Quiz'), bare(`Saga\n${'and on '.repeat(500)}`, '*'.repeat(4000))],
  })();
  expect(output).toMatch(/skipped row r1: user_id .*last digits.*events: 3 imported/s);
  await stage.start();
  expect((await listed(stage, channels.general)).match(/Dinner|Quiz|Saga/g)).toHaveLength(3);
  expect((await stage.ask(people.mona, 'event Saga')).text).toContain('and on');
});

test('a series past the limit of a calendar is skipped, and not stored', async () => {
  const stage = await openStage({ start: false });
  const events = Array.from({ length: 1001 }, (_, n) => event(`e${n}`, { recurrence: 'yearly', reminders: '[]' }));
  expect((await importOnly(stage, { events })()).output).toMatch(/1000 imported.*\n.*skipped row e1000/);
  expect(await rowsOf(stage, 'select id from calendar_events')).toHaveLength(1000);
});

test("nothing is written in Bottus's folder", async () => {
  const { stage, run } = await stageWithBottus();
  const folder = join(stage.dir, 'bottus');
  new Sqlite(join(folder, 'bot.db')).exec('pragma journal_mode = wal').close();
  expect((await run()).output).toContain('roles: 3 imported');
  expect(readdirSync(folder)).toEqual(['bot.db', 'calendar-v2.db']);
});
