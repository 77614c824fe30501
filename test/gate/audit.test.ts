import { expect, test } from 'vitest';
import { updateProfile } from '../../src/access/people.js';
import { channelMention, channels, mention, people, servers } from '../support/stage.js';
import { rowsOf } from '../support/tables.js';
import { openArchive, words } from './archive.js';

const { host, alice, colin } = people;
const SECRET = 'Her address';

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

test('the moderation log marks what was done in support mode', async () => {
  const { stage, last } = await logOf({});
  const support = { supportServerId: servers.choir, supportUntil: stage.clock.now() + 600_000 };
  await stage.bot.app.core.database.transaction((db) => updateProfile(db, colin, support));
  await stage.ask(colin, 'burn');
  expect(last()).toContain(`${mention(colin)} (support)`);
});

test('the audit log says which role was held, and which fact had the last word', async () => {
  const { stage } = await openArchive();
  await stage.ask(alice, `deny ${mention(colin)} query:calendar`);
  await stage.ask(colin, 'events');
  await stage.ask(alice, `demote ${mention(host)}`);
  expect(
    await rowsOf(stage, "select action, role_held, reason from audit where outcome = 'refused' order by action"),
  ).toEqual([
    ['calendar.list', 'contributor', 'rule 1'],
    ['roles.demote', 'admin', 'authority'],
  ]);
});
