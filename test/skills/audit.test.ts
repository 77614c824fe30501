import { expect, test } from 'vitest';
import { channels, mention, openStage, people } from '../support/stage.js';
import { signIn } from '../support/visitor.js';

const { host, founder, alice, colin, mona, mats, moderator } = people;

const privately = async (stage, person, typed, options?) =>
  stage.press(person, await stage.ask(person, typed, options), 'Show me privately');

test('the log is masked in an ordinary channel, and whole in private or in a confidential one', async () => {
  const stage = await openStage();
  await stage.appoint();
  await stage.ask(mona, `promote ${mention(mats)} to admin`);
  const masked = await stage.ask(alice, 'audit log');
  expect(masked.text).toMatch(/`roles.promote` · typed · refused/);
  expect(masked.text).not.toContain('<@');
  expect((await stage.press(mona, masked, 'Show me privately')).text).toMatch(/takes the \*\*admin\*\* role/);
  const whole = await stage.press(alice, masked, 'Show me privately');
  expect(whole.ephemeral).toBe(true);
  expect(whole.text).toContain(`${mention(mona)} · <#${channels.general}> · held member, needed admin`);
  await stage.ask(founder, 'mark this channel as confidential');
  expect((await stage.ask(alice, `audit log ${mention(colin)} 5`)).text).toContain(
    `Make ${mention(colin)} **contributor**`,
  );
});

test('the model gets the log only masked, also in a confidential channel', async () => {
  const stage = await openStage();
  await stage.appoint();
  await stage.ask(founder, 'confidential on');
  stage.model.next({ calls: [{ name: 'audit_list', input: {} }] }, 'Here it is.');
  await stage.ask(alice, 'what has been going on?');
  const { content } = stage.model.requests.at(-1).messages.at(-1);
  expect(content).toContain('roles.promote');
  expect(content).not.toMatch(new RegExp(`${colin}|Colin`));
});

test('an admin sees only where they are admin, and what they can see in Discord', async () => {
  const stage = await openStage();
  await stage.appoint();
  await stage.ask(mona, 'ping', { in: channels.tour });
  await stage.ask(host, 'list roles', { in: channels.board });
  await stage.ask(colin, 'proposals', { in: channels.privateThread });
  const seen = (text) => ['general.ping', 'roles.list', 'proposals.list'].map((action) => text.includes(action));
  expect(seen((await privately(stage, alice, 'audit log 50')).text)).toEqual([false, false, true]);
  expect(seen((await privately(stage, moderator, 'audit log 50')).text)).toEqual([true, false, false]);
  expect(seen((await privately(stage, founder, 'audit log 50')).text)).toEqual([true, true, true]);
  expect(seen((await stage.ask(founder, 'audit log 50')).text)).toEqual([true, false, false]);
});

test('the log is paged, exported in private, and purged after its days', async () => {
  const stage = await openStage({ env: { AUDIT_DAYS: '30' } });
  await stage.appoint();
  const first = await privately(stage, alice, 'audit log 2');
  expect((await stage.press(alice, first, 'Older')).text).toContain('roles.promote');
  const exported = await stage.ask(alice, 'export audit log');
  expect(exported.files).toEqual([]);
  expect(String(exported.elsewhere[0].files[0].bytes)).toContain('roles.promote');
  await stage.advance({ days: 31 });
  expect((await stage.ask(alice, 'audit log')).text).not.toContain('roles.promote');
});

test('a confidential channel’s readers get no hidden channel’s rows through a slash command or a button', async () => {
  const stage = await openStage();
  await stage.ask(host, 'list roles', { in: channels.board });
  await stage.ask(founder, 'confidential on');
  const typed = await stage.ask(founder, 'audit log 1');
  for (const answer of [await stage.press(founder, typed, 'Older'), await stage.slash(founder, 'audit log')]) {
    expect(answer.ephemeral).toBe(true);
  }
  expect((await stage.ask(founder, 'audit log')).text).not.toContain(channels.board);
});

test('rows of a hidden thread neither shorten a page nor promise another', async () => {
  const stage = await openStage({ signIn: true });
  for (let i = 0; i < 4; i++) {
    for (let j = 0; j < 3; j++) await stage.ask(colin, 'ping', { in: channels.privateThread });
    await stage.ask(mona, 'ping');
  }
  const visitor = await signIn(stage, moderator);
  const page = async (before?: string) =>
    (await visitor.act('audit.list', { action: 'general.ping', count: 2, before })).json.data;
  const first = await page();
  const second = await page(first.next);
  const rows = [...first.rows, ...second.rows];
  expect(rows.map(({ userId }) => userId)).toEqual([mona, mona, mona, mona]);
  expect(new Set(rows.map(({ id }) => id)).size).toBe(4);
  expect(second.next).toBeUndefined();
  expect((await visitor.act('audit.export', { action: 'general.ping' })).json.text).toBe('Audit rows: 4.');
});
