import { expect, test } from 'vitest';
import { call, toolResults } from '../support/model.js';
import { people } from '../support/stage.js';
import { openArchive } from './archive.js';

const { host, alice } = people;
const SECRET = 'Her address';
const personal = { permission: 'query:memory', personal: true, run: () => ({ text: SECRET }) };
const shown = (stage) => stage.discord.sent().filter(({ text }) => text.includes(SECRET));

test('personal data is shown whole in a DM, and a change that holds some is not offered again', async () => {
  const { stage } = await openArchive(personal);
  expect((await stage.dm(alice, 'burn')).text).toBe(SECRET);
  expect(await stage.ask(alice, 'burn')).toMatchObject({ text: 'This holds personal data.', buttons: [] });
});

test('personal data behind a button is for the presser alone, and replaces nothing that all can see', async () => {
  const buttons = [{ label: 'Open', action: 'archive.burn' }];
  const { stage } = await openArchive({ ...personal, run: () => ({ text: SECRET, replace: true, buttons }) });
  await stage.ask(host, 'confidential on');
  const answer = await stage.ask(alice, 'burn');
  await stage.ask(host, 'confidential off');
  const pressed = await stage.press(alice, answer, 'Open');
  expect([pressed.text, pressed.ephemeral, answer.messages[0].versions.length]).toEqual([SECRET, true, 1]);
});

test.each([
  ['personal', personal],
  ['private', { run: () => ({ text: SECRET, privacy: 'required' }) }],
])('the model is not told a %s answer', async (_, declared) => {
  const { stage } = await openArchive({ ...declared, effect: 'reads' });
  await stage.ask(host, 'confidential on');
  stage.model.next(call('archive_burn'), 'There.');
  await stage.ask(alice, 'do look it up');
  expect(shown(stage)).toHaveLength(1);
  expect(toolResults(stage.model.lastRequest)).toEqual([expect.not.stringContaining(SECRET)]);
});

test('a personal answer that asks to be private goes by DM, whole', async () => {
  const { stage } = await openArchive({ ...personal, run: () => ({ text: SECRET, privacy: 'required' }) });
  await stage.ask(alice, 'burn');
  expect(shown(stage)).toMatchObject([{ channelId: stage.discord.dmChannel(alice) }]);
});
