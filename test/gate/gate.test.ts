import { defineAction, defineSkill, Problem, z } from 'portner';
import { expect, test } from 'vitest';
import { channels, mention, openStage, people } from '../support/stage.js';

const { host, alice, colin, mona } = people;

async function withConfirmCard() {
  const stage = await openStage();
  await stage.appoint();
  stage.model.next(
    { calls: [{ name: 'roles_promote', input: { user: 'Mona', role: 'admin' } }] },
    'I have made her a guest.',
  );
  return { stage, card: await stage.ask(alice, 'could you sort Mona out?') };
}

test('a Confirm card is in the bot’s words, for the asker alone, and outlives a restart', async () => {
  const { stage, card } = await withConfirmCard();
  expect(card.text).toContain(`Make ${mention(mona)} **admin** in <#${channels.general}>`);
  expect((await stage.press(host, card, 'Confirm')).text).toMatch(/Only the person who asked/);
  expect(await stage.roleOf(mona)).toBe('member');
  await stage.restart();
  await stage.press(alice, card, 'Confirm');
  expect([await stage.roleOf(mona), card.buttons]).toEqual(['admin', []]);
});

test('a Confirm card works once', async () => {
  const { stage, card } = await withConfirmCard();
  const message = card.messages.find(({ buttons }) => buttons.length);
  const { custom_id: confirm } = message.buttons[0];
  await stage.press(alice, card, 'Confirm');
  await stage.ask(alice, `demote ${mention(mona)}`);
  stage.discord.interactions.press(alice, message, confirm);
  await stage.idle();
  expect(await stage.roleOf(mona)).toBe('member');
});

test.each([
  ['has lapsed', (stage) => stage.advance({ minutes: 5, seconds: 1 }), 'Confirm', /lapsed/],
  ['is cancelled', async () => {}, 'Cancel', /Nothing was done/],
  [
    'is pressed by an asker who has lost the role',
    (stage) => stage.ask(host, `demote ${mention(alice)}`),
    'Confirm',
    /takes the \*\*admin/,
  ],
])('a Confirm card that %s does nothing', async (_, meanwhile, label, answer) => {
  const { stage, card } = await withConfirmCard();
  await meanwhile(stage);
  expect((await stage.press(alice, card, label)).text).toMatch(answer);
  expect(await stage.roleOf(mona)).toBe('member');
});

test('a Confirm card does nothing once its name means somebody else', async () => {
  const { stage, card } = await withConfirmCard();
  stage.discord.leave(mona);
  const namesake = stage.discord.addPerson('Mona');
  await stage.advance({ minutes: 2 });
  expect((await stage.press(alice, card, 'Confirm')).text).toMatch(/has changed or is gone/);
  expect(await stage.roleOf(namesake)).toBe('member');
});

test('every decision leaves an audit row that says how it was asked for', async () => {
  const { stage, card } = await withConfirmCard();
  await stage.press(alice, card, 'Confirm');
  await stage.slash(colin, 'myrole');
  await stage.ask(colin, 'clear calendar');
  await stage.ask(alice, 'promote Nobody to admin');
  const rows = (await stage.ask(alice, 'audit log 7')).text.split('\n').map((line) => line.replace(/^<t:\S+ /, ''));
  expect(rows.reverse()).toEqual([
    '`chat` · typed · allowed',
    '`roles.promote` · model · asked to confirm',
    '`roles.promote` · button · allowed',
    '`roles.mine` · slash · allowed',
    '`calendar.clear` · typed · refused',
    '`roles.promote` · typed · invalid',
    '`audit.list` · typed · allowed',
  ]);
});

test('pressing somebody else’s button leaves an audit row, and the button still works', async () => {
  const { stage, card } = await withConfirmCard();
  await stage.press(colin, card, 'Confirm');
  expect((await stage.ask(alice, `audit log ${mention(colin)} 1`)).text).toContain(
    '`roles.promote` · button · refused',
  );
  await stage.press(alice, card, 'Confirm');
  expect(await stage.roleOf(mona)).toBe('admin');
});

test('a model’s destructive call waits for Confirm, however many choices the asker presses first', async () => {
  const stage = await openStage();
  const burnt = [];
  const words = { en: 'archive', nb: 'arkiv' };
  const which = (name) => new Problem(words, [{ label: { en: name, nb: name }, input: { [name]: 1 } }]);
  const burn = defineAction({
    name: 'archive.burn',
    permission: 'delete:memory',
    effect: 'destroys',
    summary: words,
    input: z.object({ shelf: z.number().optional(), box: z.number().optional() }),
    plan(input) {
      if (!input.shelf || !input.box) throw which(input.shelf ? 'box' : 'shelf');
      return input;
    },
    run(plan) {
      burnt.push(plan);
      return { text: 'Burnt.' };
    },
  });
  stage.bot.app.core.registry.add(defineSkill({ name: 'archive', title: words, summary: words, actions: [burn] }));
  stage.model.next({ calls: [{ name: 'archive_burn', input: {} }] }, 'Which shelf?');
  const second = await stage.press(host, await stage.ask(host, 'tidy up the archive'), 'shelf');
  const card = await stage.press(host, second, 'box');
  expect([card.buttons, burnt]).toEqual([['Confirm', 'Cancel'], []]);
  await stage.press(host, card, 'Confirm');
  expect(burnt).toEqual([{ shelf: 1, box: 1 }]);
});
