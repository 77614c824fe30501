import { expect, test } from 'vitest';
import { call, toolResults } from '../support/model.js';
import { channelMention, channels, mention, people } from '../support/stage.js';
import { openArchive, words } from './archive.js';

const { host, alice, colin } = people;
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

async function logOf(declared, channel = channels.log) {
  const { stage } = await openArchive({ effect: 'destroys', describe: () => words(SECRET), ...declared });
  await stage.ask(host, `send the moderation log to ${channelMention(channel)}`);
  return { stage, last: () => stage.discord.sent(channel).findLast(({ text }) => text.includes('archive.burn')).text };
}

test('the moderation log says that personal data was destroyed, and not what it was', async () => {
  const { stage, last } = await logOf({ personal: true });
  await stage.ask(alice, 'burn');
  expect(last()).toMatch(/`archive.burn`: Burn the archive$/);
});

test('a moderation log in a hidden channel tells in full what was done in that channel', async () => {
  const { stage, last } = await logOf({}, channels.board);
  await stage.ask(host, 'burn', { in: channels.board });
  expect(last()).toContain(SECRET);
});

test('both logs name whom an approved request was for', async () => {
  const { stage, last } = await logOf({});
  await stage.press(colin, await stage.ask(colin, 'burn'), 'Ask an admin');
  await stage.askAndConfirm(alice, 'approve 1');
  const whose = `${mention(alice)} for ${mention(colin)}`;
  expect(last()).toContain(whose);
  const log = await stage.press(alice, await stage.ask(alice, 'audit log'), 'Show me privately');
  expect(log.text).toContain(whose);
  expect(log.text).not.toContain(`${mention(alice)} for ${mention(alice)}`);
});
