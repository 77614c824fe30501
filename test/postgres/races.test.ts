// Each test stops transactions where they could overlap, and lets them go together.
import { expect, test } from 'vitest';
import { addOperator, removeOperator } from '../../src/operators/operators.js';
import { listOn } from '../skills/calendar/club.js';
import { channels, mention, openStage, people, servers } from '../support/stage.js';
import { rowsOf } from '../support/tables.js';
import { holdTransaction, openTwins, waitingForLocks } from '../support/twins.js';

const { alice, colin, founder, host, mats, mona, nomad } = people;
const holdWritesTo = (stage, table) => holdTransaction(stage, (db) => db.raw(`lock table ${table} in share mode`));

test('a seat freed by "forget me" in another server, and one given up meanwhile, go to two people', async () => {
  const { stage, twin, idle } = await openTwins();
  await stage.appoint();
  await stage.ask(host, `promote ${mention(mona)} to contributor`);
  const card = await stage.ask(host, 'create event Dinner tomorrow at 6pm for 2 people');
  for (const person of [mona, colin, alice, founder]) await stage.press(person, card, 'Going');
  const question = await twin.ask(mona, 'forget me', { in: channels.openings });
  await idle();

  const release = await holdWritesTo(stage, 'calendar_signups');
  const forgotten = twin.press(mona, question, 'Confirm');
  await waitingForLocks(stage, 1);
  stage.send(colin, 'rsvp Dinner no');
  await waitingForLocks(stage, 2);
  await release();
  await forgotten;
  await idle();
  expect(listOn(card, 'Going')).toEqual([alice, founder]);
});

test('"forget me" in a DM waits its turn in a server that holds some of the data', async () => {
  const stage = await openStage();
  await stage.ask(mona, 'remind me in 2 hours to stretch');
  const question = await stage.dm(mona, 'forget me');
  const release = await holdTransaction(stage, async () => {}, { lock: servers.choir });
  const forgotten = stage.press(mona, question, 'Confirm');
  const first = await Promise.race([forgotten.then(() => 'erased'), waitingForLocks(stage, 1).then(() => 'waiting')]);
  await release();
  expect([first, (await forgotten).text]).toEqual(['waiting', expect.stringContaining('erased')]);
});

test.each([
  ['model requests', 'SERVER_REQUESTS_PER_DAY', 'tell me a story', ({ model }) => model.requests],
  ['pictures', 'SERVER_PICTURES_PER_DAY', 'generate an image of a cat', ({ model }) => model.imageRequests],
])('DMs that ask together do not overdraw their shared allowance of %s', async (_, setting, text, made) => {
  const stage = await openStage({ env: { [setting]: '1', IMAGE_MODEL: 'gpt-image-1' } });
  const release = await holdWritesTo(stage, 'usage');
  const answers = Promise.all([mona, mats].map((person) => stage.dm(person, text)));
  await waitingForLocks(stage, 2);
  await release();
  await answers;
  expect(made(stage)).toHaveLength(1);
});

test('an operator who is removed while asking for support mode does not get it', async () => {
  const { stage, visitTwin } = await openTwins();
  await addOperator(stage.bot.app.core, nomad);
  const operator = await visitTwin(nomad);
  const release = await holdTransaction(stage, (db) => db.lock(servers.choir));
  const asked = operator.send('POST', '/api/operator/support', { serverId: servers.choir, reason: 'To help' });
  await waitingForLocks(stage, 1);
  await removeOperator(stage.bot.app.core, nomad);
  await release();
  expect((await asked).status).toBe(403);
  expect(await rowsOf(stage, 'select user_id from people where support_until is not null')).toEqual([]);
});

test('two recoveries at once leave one owner, and the second knows of the first', async () => {
  const { stage, twin, visitTwin } = await openTwins();
  const operators = [await visitTwin(host), Object.assign(await visitTwin(host), { stage })];
  const release = await holdWritesTo(stage, 'policies');
  const asked = [];
  for (const [turn, userId] of [mona, mats].entries()) {
    asked.push(
      operators[turn].send('POST', '/api/operator/owner', { serverId: servers.choir, userId, reason: 'Gone' }),
    );
    await waitingForLocks(stage, turn + 1);
  }
  await release();
  await Promise.all(asked);
  expect(await Promise.all([founder, mona, mats].map((each) => twin.roleOf(each)))).toEqual([
    'member',
    'member',
    'owner',
  ]);
  expect(String(await rowsOf(stage, 'select detail from audit'))).toContain(`in place of ${mention(mona)}`);
});
