import { expect, test } from 'vitest';
import { channels, mention, openStage, people } from '../support/stage.js';

const { host, alice, colin, mona, mats, moderator } = people;

async function appointed() {
  const stage = await openStage();
  await stage.appoint();
  const askAnAdmin = async (person, typed) => stage.press(person, await stage.ask(person, typed), 'Ask an admin');
  const events = async () =>
    (await stage.http(`/api/calendar/${channels.general}/events?from=2027-01-01&to=2028-01-01`)).json.events;
  return { stage, askAnAdmin, events };
}

test('anyone proposes, an admin decides once, and the proposer is told', async () => {
  const { stage } = await appointed();
  const card = await stage.ask(mona, 'propose a *board game* night for @everyone');
  expect(card.text).toContain('a \\*board game\\* night');
  expect((await stage.ask(mats, 'nytt forslag Vafler', { in: channels.tour })).text).toContain('Forslag 1');
  expect((await stage.press(colin, card, 'Approve')).text).toMatch(/takes the \*\*admin\*\* role/);
  const verdict = await stage.ask(alice, 'reject 1 no room free');
  expect(verdict.text).toMatch(/Your proposal 1 was rejected by .*: no room free/);
  expect(verdict.notified).toEqual([mona]);
  expect(card.buttons).toEqual([]);
  expect((await stage.ask(alice, 'approve 1')).text).toMatch(/already rejected/);
  expect((await stage.ask(alice, 'approve 7')).text).toMatch(/no proposal 7/);
  expect((await stage.ask(mona, 'proposals')).text).toMatch(/No proposals are open/);
});

test('members vote once each, and withdraw only their own', async () => {
  const { stage } = await appointed();
  const card = await stage.ask(mona, 'propose waffles');
  await stage.press(mats, card, /For/);
  await stage.press(colin, card, /For/);
  await stage.ask(mats, 'stem nei på 1');
  expect(card.text).toContain('👍 1 👎 1');
  expect((await stage.ask(mats, 'withdraw 1')).text).toMatch(/Only its author/);
  expect((await stage.ask(mats, 'proposals')).text).toContain('waffles');
  await stage.ask(mona, 'withdraw 1');
  expect((await stage.ask(alice, 'approve 1')).text).toMatch(/already withdrawn/);
});

test('approval runs what was asked, as of when it was asked, and credits the asker', async () => {
  const { stage, askAnAdmin, events } = await appointed();
  const card = await askAnAdmin(mona, 'create event Picnic tomorrow at 6pm');
  expect((await askAnAdmin(mona, 'create event Picnic tomorrow at 18:00')).text).toMatch(/already asked/);
  await stage.restart();
  await stage.advance({ hours: 20 });
  expect((await stage.press(alice, card, 'Approve')).notified).toEqual([mona]);
  expect((await events()).map(({ start }) => Date.parse(start))).toEqual([Date.parse('2027-03-11T17:00:00Z')]);
  expect((await stage.ask(mona, 'event Picnic')).text).toContain(mention(mona));
});

test('two admins who approve together cause one effect', async () => {
  const { stage, askAnAdmin, events } = await appointed();
  await askAnAdmin(mona, 'create event Picnic tomorrow at 6pm');
  const asked = [alice, moderator].map((admin) => stage.send(admin, 'approve 1'));
  await stage.idle();
  const answers = await Promise.all(asked.map((message) => stage.answerTo(message)));
  expect(answers.filter(({ text }) => /already approved/.test(text))).toHaveLength(1);
  expect(await events()).toHaveLength(1);
});

test('approval needs the approver’s own authority, at that moment', async () => {
  const { stage, askAnAdmin, events } = await appointed();
  await askAnAdmin(mona, `promote ${mention(mona)} to admin server-wide`);
  await askAnAdmin(mona, 'create event Picnic tomorrow at 6pm');
  await stage.ask(host, `deny ${mention(alice)} create:event`);
  expect((await stage.ask(moderator, 'approve 1')).text).toMatch(/Only an owner/);
  expect((await stage.ask(alice, 'approve 2')).text).toMatch(/is closed to you/);
  expect([await stage.roleOf(mona), await events()]).toEqual(['member', []]);
  await stage.ask(host, 'approve 1');
  expect(await stage.roleOf(mona)).toBe('admin');
});

test('a length of time runs from the approval', async () => {
  const { stage, askAnAdmin } = await appointed();
  await askAnAdmin(mona, 'promote me to contributor for 2 hours');
  await stage.advance({ hours: 5 });
  await stage.ask(alice, 'approve 1');
  expect([await stage.roleOf(mona), await stage.roleOf(alice)]).toEqual(['contributor', 'admin']);
});

test('when the target has changed or gone, nothing runs and both are told', async () => {
  const { stage, askAnAdmin, events } = await appointed();
  await stage.ask(colin, 'create event Dinner tomorrow at 6pm');
  await askAnAdmin(colin, 'delete Dinner');
  await stage.ask(alice, 'delete Dinner');
  await stage.ask(colin, 'create event Dinner friday at 6pm');
  const answer = await stage.ask(alice, 'approve 1');
  expect(answer.text.match(/was not carried out/g)).toHaveLength(2);
  expect([answer.notified, (await events()).length]).toEqual([[colin], 1]);
});

test('an unanswered request lapses', async () => {
  const { stage, askAnAdmin } = await appointed();
  const card = await askAnAdmin(mona, 'remember that the key is under the mat');
  await stage.advance({ days: 8 });
  expect(card.text).toContain('**lapsed**');
  expect((await stage.ask(alice, 'approve 1')).text).toMatch(/already lapsed/);
});

test('only the refused person can ask, and never for a read or an export', async () => {
  const { stage } = await appointed();
  for (const typed of ['audit log', 'export calendar', 'approve 1'])
    expect((await stage.ask(mona, typed)).buttons).toEqual([]);
  const refusal = await stage.ask(mona, 'create event Picnic tomorrow at 6pm');
  expect((await stage.press(mats, refusal, 'Ask an admin')).text).toMatch(/Only the person who asked/);
});

test('a request made from a private refusal is still shown to the admins', async () => {
  const { stage } = await appointed();
  const refusal = await stage.slash(mona, 'roles promote', { user: mats, role: 'contributor' });
  expect(refusal.ephemeral).toBe(true);
  const { messages } = await stage.press(mona, refusal, 'Ask an admin');
  await stage.press(alice, { messages: messages.filter(({ ephemeral }) => !ephemeral) }, 'Approve');
  expect(await stage.roleOf(mats)).toBe('contributor');
});

test('an admin who is outranked can ask too, and cannot approve it themselves', async () => {
  const { stage } = await appointed();
  const refusal = await stage.ask(alice, `promote ${mention(mona)} to contributor server-wide`);
  expect(refusal.text).toMatch(/takes \*\*admin\*\* server-wide.*Your role here is \*\*admin\*\*/s);
  await stage.press(alice, refusal, 'Ask an admin');
  expect((await stage.ask(alice, 'approve 1')).buttons).toEqual([]);
  expect(await stage.roleOf(mona)).toBe('member');
  await stage.ask(moderator, 'approve 1');
  expect(await stage.roleOf(mona, channels.tour)).toBe('contributor');
  expect((await stage.ask(alice, `demote ${mention(host)}`)).buttons).toEqual([]);
});

test('asking is no way to read what one may not', async () => {
  const { stage, askAnAdmin } = await appointed();
  await stage.ask(colin, 'remember that the door code is 4711');
  await stage.ask(alice, `deny ${mention(mona)} query:memory`);
  const { text } = await askAnAdmin(mona, 'forget memory 1');
  expect(text).toContain('query:memory');
  expect(text).not.toContain('4711');
  expect((await askAnAdmin(mats, 'forget memory 1')).text).toContain('4711');
});
