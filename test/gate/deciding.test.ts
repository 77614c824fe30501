import { Forbidden } from 'portner';
import { expect, test } from 'vitest';
import { call } from '../support/model.js';
import { channels, mention, openStage, people, until } from '../support/stage.js';
import { openArchive, words } from './archive.js';

const { host, alice, colin, mona } = people;

test('an admin who is demoted while their file is being fetched changes nothing', async () => {
  const stage = await openStage({ model: false });
  await stage.appoint();
  const event = 'BEGIN:VEVENT\r\nUID:1\r\nSUMMARY:Gala\r\nDTSTART:20270320T180000Z\r\nEND:VEVENT';
  const files = { 'gala.ics': `BEGIN:VCALENDAR\r\nVERSION:2.0\r\n${event}\r\nEND:VCALENDAR\r\n` };
  let release = () => {};
  stage.discord.rest.fail(/gala\.ics/, { hold: new Promise((resolve) => (release = resolve)) });
  const asked = stage.send(alice, 'import calendar', { files });
  await until(() => stage.discord.rest.count(/gala\.ics/));
  await stage.answerTo(stage.send(host, `demote ${mention(alice)}`));
  release();

  expect((await stage.answerTo(asked)).text).toMatch(/takes the \*\*contributor\*\* role/);
  expect((await stage.ask(host, 'events')).text).not.toContain('Gala');
});

test('someone who is refused sets no network work going', async () => {
  let gathered = 0;
  const { stage } = await openArchive({ gather: () => ++gathered });
  expect((await stage.ask(mona, 'burn')).text).toMatch(/takes the \*\*admin\*\* role/);
  expect(gathered).toBe(0);
});

test.each([
  ['a read', { effect: 'reads' }],
  ['a change', { effect: 'changes' }],
  ['a Confirm card', { confirm: 'always' }],
])('an action’s own check stops %s', async (_, declared) => {
  const check = (_, ctx) => ctx.require('owner:config');
  const { stage, runs } = await openArchive({ ...declared, check });
  const answer = await stage.ask(alice, 'burn');
  expect(answer.text).toMatch(/takes the \*\*owner\*\* role/);
  expect(answer.buttons).not.toContain('Confirm');
  expect(runs).toEqual([]);
});

test('an action can ask for Confirm only when the model calls it', async () => {
  const { stage, runs } = await openArchive({ confirm: 'model' });
  stage.model.next(call('archive_burn'));
  expect([(await stage.ask(alice, 'do tidy up')).buttons, runs]).toEqual([['Confirm', 'Cancel'], []]);
  expect((await stage.ask(alice, 'burn')).text).toBe('Burnt.');
});

test('a refusal does not offer to ask an admin where that leads nowhere', async () => {
  const { stage } = await openArchive({
    check() {
      throw new Forbidden(words('Never.'));
    },
  });
  const offered = async (answer) => (await answer).buttons;
  expect(await offered(stage.ask(colin, 'burn'))).toEqual(['Ask an admin']);
  expect(await offered(stage.ask(alice, 'burn')), 'what nobody may do').toEqual([]);
  expect(await offered(stage.dm(colin, `promote ${mention(mona)} to admin`)), 'a DM').toEqual([]);
  stage.model.next(call('calendar_delete', {}));
  expect(await offered(stage.ask(colin, 'do tidy up')), 'bad input').toEqual([]);
  await stage.ask(alice, `deny ${mention(mona)} proposal:create`);
  expect(await offered(stage.ask(mona, 'burn')), 'no right to propose').toEqual([]);
  await stage.ask(host, 'disable skill archive', { in: channels.tour });
  expect(await offered(stage.ask(colin, 'burn', { in: channels.tour })), 'a skill that is off').toEqual([]);
});

test('a skill hears of refusals only where it is switched on', async () => {
  const heardIn = [];
  const { stage } = await openArchive({}, { on: { refused: async (_, ctx) => void heardIn.push(ctx.place.id) } });
  await stage.ask(host, 'disable skill archive', { in: channels.tour });
  for (const channel of [channels.general, channels.tour]) await stage.ask(mona, 'clear calendar', { in: channel });
  expect(heardIn).toEqual([channels.general]);
});

test('no rule takes the logs, the skills or the roles from an admin', async () => {
  const { stage } = await openArchive();
  for (const permission of ['admin:audit', 'admin:skills', 'admin:permissions'])
    expect((await stage.ask(host, `deny ${mention(alice)} ${permission}`)).text).toMatch(/locked/);
});

test('a change of access that would be refused gets no Confirm card', async () => {
  const { stage } = await openArchive();
  await stage.ask(host, `promote ${mention(mona)} to admin`);
  stage.model.next(call('roles_demote', { user: 'Mona' }));
  expect(await stage.ask(alice, 'do sort Mona out')).toMatchObject({
    text: expect.stringContaining('did not make'),
    buttons: ['Ask an admin'],
  });
});
