import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { sendable } from '../../skills/privacy/files.js';
import { openDatabase } from '../../src/db/open.js';
import { createLog } from '../../src/log.js';
import { call } from '../support/model.js';
import { channels, discordRoles, mention, openStage, people, roleMention } from '../support/stage.js';

const { host, moderator: admin, janitor, alice, colin, mona, treasurer } = people;

/** The tables that hold a text anywhere, by the database's own list of them. */
async function tablesHolding(stage, text: RegExp) {
  const database = await openDatabase(stage.env.DATABASE_URL, createLog({ LOG_LEVEL: 'silent' }));
  const holding = [];
  for (const table of (await database.tables()).keys()) {
    if (text.test(JSON.stringify(await database.read.raw(`select * from "${table}"`)))) holding.push(table);
  }
  await database.close();
  return holding.sort();
}

/** All of Colin's own words begin with "zz". */
async function stageWhereColinWasBusy() {
  const stage = await openStage();
  await stage.appoint();
  await stage.ask(alice, 'create event Dinner tomorrow at 6pm');
  await stage.ask(alice, 'remember that the bus is red');
  for (const text of [
    'remember that I like zzsushi',
    'remember that zzsecret is out',
    'rsvp Dinner yes',
    'propose zzpizza on Fridays',
    'remind me tomorrow at 9 to buy zzmilk',
    'what is zzchatter?',
    'set my time zone to Asia/Tokyo',
    'forget memory zzrefused',
  ]) {
    await stage.ask(colin, text);
  }
  await stage.dm(colin, 'remember that zzdiary is private');
  await stage.dm(colin, 'create event zzdentist tomorrow at 9am');
  await stage.ask(alice, 'forget memory zzsecret');
  return stage;
}

test("my data comes by DM, with all of the person's own and nothing of anyone else's", async () => {
  const stage = await stageWhereColinWasBusy();
  await stage.ask(host, `deny ${mention(colin)} query:image`);
  const answer = await stage.ask(colin, 'my data');
  expect(answer.files).toEqual([]);
  const [file] = stage.discord.sent(stage.discord.dmChannel(colin)).at(-1).files;
  const json = String(file.bytes);
  for (const word of ['zzsushi', 'zzpizza', 'zzmilk', 'zzchatter', 'zzdiary', 'zzdentist', 'zzrefused', 'Asia/Tokyo'])
    expect(json).toContain(word);
  expect(json).not.toContain('bus is red');
  expect(JSON.parse(json)).toMatchObject({
    roles: [{ role: 'contributor' }],
    rules: [{ kind: 'deny' }],
    signups: [{ title: 'Dinner' }],
  });
});

test('my data reaches a blocked guest, and never the model', async () => {
  const stage = await openStage();
  await stage.ask(janitor, 'remember that I like zzsushi');
  stage.model.next(call('privacy_mine'));
  await stage.ask(janitor, 'what do you keep?');
  expect(JSON.stringify(stage.model.requests)).not.toContain('zzsushi');

  await stage.ask(host, `block ${mention(janitor)}`);
  const answer = await stage.slash(janitor, 'privacy my-data');
  expect(answer.ephemeral).toBe(true);
  expect(String(answer.files[0].bytes)).toContain('zzsushi');
});

test("after forget me, no table holds the person's words or name, and others' data is whole", async () => {
  const stage = await stageWhereColinWasBusy();
  const words = /zz(sushi|secret|pizza|milk|chatter|refused|diary|dentist)|colin|Tokyo/i;
  const card = await stage.ask(colin, 'forget me');
  expect(await tablesHolding(stage, words)).toEqual(
    expect.arrayContaining(['audit', 'memories', 'memory_terms', 'offers', 'people', 'proposals', 'reminders']),
  );

  await stage.press(colin, card, 'Confirm');
  expect(await tablesHolding(stage, words)).toEqual([]);
  // The id stays for the record of what was refused and done, and for today's allowance.
  expect(await tablesHolding(stage, new RegExp(colin))).toEqual(['audit', 'usage']);
  expect(await stage.roleOf(colin)).toBe('member');
  expect((await stage.ask(mona, 'recall bus')).text).toContain('red');
  expect((await stage.ask(mona, 'events')).text).toContain('Dinner');
});

test('forget me lifts no block, rule or lowered role', async () => {
  const stage = await openStage();
  await stage.ask(host, `promote ${mention(mona)} to guest`);
  await stage.ask(host, `demote ${mention(janitor)}`);
  await stage.ask(host, `block ${mention(colin)}`);
  await stage.ask(host, `deny ${mention(alice)} chat`);
  await stage.ask(host, `map ${roleMention(discordRoles.committee)} to admin in this channel`);
  await stage.ask(host, `promote ${mention(treasurer)} to contributor`);
  const everyone = [mona, janitor, colin, alice, treasurer];
  const access = () => Promise.all(everyone.map((person) => stage.access(person)));
  const before = await access();
  expect(before.map(({ role }) => role)).toEqual(['guest', 'member', 'member', 'member', 'contributor']);

  for (const person of everyone) expect((await stage.askAndConfirm(person, 'forget me')).text).toContain('erased');
  expect(await access()).toEqual(before);
});

test('forget me does not uncover a temporary admin role that is left to run out', async () => {
  const stage = await openStage();
  const tour = { in: channels.tour };
  await stage.ask(host, `promote ${mention(alice)} to admin for 2 hours in this category`, tour);
  await stage.ask(alice, `promote ${mention(mona)} to contributor`, { in: channels.tickets });
  await stage.ask(host, `promote ${mention(alice)} to contributor`, tour);
  expect((await stage.askAndConfirm(alice, 'forget me')).text).toContain('erased');
  expect(await stage.roleOf(alice, channels.tour)).toBe('contributor');
});

test('an admin cannot wipe the record of what they did to others', async () => {
  const stage = await openStage();
  await stage.appoint();
  await stage.ask(alice, `promote ${mention(mona)} to guest`);
  await stage.askAndConfirm(alice, 'clear memory');
  await stage.askAndConfirm(alice, 'glem meg');
  const { text } = await stage.ask(host, `audit log ${mention(alice)}`);
  expect(text).toContain('roles.promote');
  expect(text).toContain('memory.clear');
});

test("an export has this channel's data alone, as JSON and as CSV without formulas", async () => {
  const stage = await openStage();
  await stage.ask(janitor, 'remember that =HYPERLINK("x") is, "odd"');
  await stage.ask(janitor, 'create event Dinner tomorrow at 6pm');
  await stage.ask(janitor, 'remember that zzelsewhere', { in: channels.tour });
  await stage.ask(host, 'remember that zzhidden', { in: channels.privateThread });
  expect((await stage.ask(janitor, 'export data')).files).toEqual([]);

  const { files } = await stage.ask(admin, 'export data');
  const contents = Object.fromEntries(files.map(({ name, bytes }) => [name, String(bytes)]));
  expect(JSON.parse(contents['channel-data.json'])).toMatchObject({
    memories: [{ fact: '=HYPERLINK("x") is, "odd"', userId: janitor }],
    events: [{ title: 'Dinner' }],
  });
  expect(contents['memories.csv']).toContain(`,"'=HYPERLINK(""x"") is, ""odd""",`);
  expect(Object.values(contents).join()).not.toMatch(/zzelsewhere|zzhidden/);
});

test('personal data is exported only privately, and only to an admin', async () => {
  const stage = await stageWhereColinWasBusy();
  const posted = await stage.ask(alice, 'export data');
  expect(posted.files.map(({ bytes }) => bytes).join()).not.toMatch(/zzmilk|zzchatter/);
  expect((await stage.press(mona, posted, /privately/)).files).toEqual([]);
  const whole = await stage.press(alice, posted, /privately/);
  expect(whole.ephemeral).toBe(true);
  expect(whole.files.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['signups.csv', 'reminders.csv', 'talks.csv']),
  );
});

test('a file that is too large for Discord is packed, with nothing lost', async () => {
  const bytes = Buffer.alloc(11 * 2 ** 20, 'memory ');
  const [packed] = await sendable([{ name: 'data.json', bytes }]);
  expect(packed.name).toBe('data.json.gz');
  expect(gunzipSync(packed.bytes).equals(bytes)).toBe(true);
});
