import { expect, test } from 'vitest';
import { mention, openStage, people, until } from '../support/stage.js';

const { founder, host, mona, mats } = people;
const LOOKUP = new RegExp(`GET .*/members/${mona}`);

async function ownedByMona() {
  const stage = await openStage({ model: false });
  await stage.askAndConfirm(founder, `transfer ownership to ${mention(mona)}`);
  await stage.advance({ minutes: 2 });
  return stage;
}

test('a named owner keeps the server while Discord will not say whether they are still in it', async () => {
  const stage = await ownedByMona();
  stage.discord.rest.fail(LOOKUP, { status: 500, times: 10 });
  await stage.ask(mats, 'myrole');
  expect(stage.discord.rest.count(LOOKUP), 'look-ups for someone whom it does not concern').toBe(0);
  expect((await stage.ask(founder, 'myrole')).text).toContain('**member**');
  expect(stage.discord.rest.count(LOOKUP)).toBeGreaterThan(0);
});

test('word that a named owner has left does not unseat one who was named meanwhile', async () => {
  const stage = await ownedByMona();
  const card = await stage.ask(host, `transfer ownership to ${mention(mats)}`);
  let release = () => {};
  stage.discord.rest.fail(LOOKUP, { hold: new Promise((resolve) => (release = resolve)) });
  stage.discord.leave(mona);
  const asked = stage.send(founder, 'myrole');
  await until(() => stage.discord.rest.count(LOOKUP));
  const pressed = stage.press(host, card, 'Confirm');
  await until(() => !card.buttons.length);
  release();
  await pressed;
  expect((await stage.answerTo(asked)).text).toContain('**member**');
  expect(await stage.roleOf(mats)).toBe('owner');
});

test('a named owner who has left and come back is no owner at their first press of a button', async () => {
  const stage = await ownedByMona();
  const card = await stage.ask(mona, `transfer ownership to ${mention(mats)}`);
  stage.discord.rejoin(mona, '2027-03-10T11:01:00.000000+00:00');
  expect((await stage.press(mona, card, 'Confirm')).text).toMatch(/takes the \*\*owner\*\* role/);
  expect(await stage.roleOf(founder)).toBe('owner');
});

test('a joining time that Discord gives a little differently is not taken for a return', async () => {
  const stage = await openStage({ model: false });
  stage.discord.rejoin(mona, '2027-03-01T11:00:00.000000+00:00');
  await stage.askAndConfirm(founder, `transfer ownership to ${mention(mona)}`);
  stage.discord.rejoin(mona, '2027-03-01T11:00:00.900000+00:00');
  expect((await stage.ask(mona, 'myrole')).text).toContain('**owner**');
});
