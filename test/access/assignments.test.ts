import { expect, test } from 'vitest';
import { channels, mention, openStage, people } from '../support/stage.js';
import { rowsOf } from '../support/tables.js';

const { host, mona, mats } = people;
const { general, tour } = channels;

test.each([
  ['lasting', ''],
  ['temporary', ' for 2 hours'],
])('ending a %s role leaves those of other people and other channels', async (_, length) => {
  const stage = await openStage({ model: false });
  const holders = [
    [mona, general],
    [mona, tour],
    [mats, general],
  ];
  for (const [person, channel] of holders)
    await stage.ask(host, `promote ${mention(person)} to admin${length}`, { in: channel });
  const roles = () => Promise.all(holders.map(([person, channel]) => stage.roleOf(person, channel)));
  expect(await roles()).toEqual(['admin', 'admin', 'admin']);
  await stage.ask(host, `unset ${mention(mona)}`);
  expect(await roles()).toEqual(['member', 'admin', 'admin']);
});

test('a lasting role in a category returns when a temporary one over it ends', async () => {
  const stage = await openStage({ model: false });
  for (const role of ['contributor', 'admin for 2 hours'])
    await stage.ask(host, `promote ${mention(mona)} to ${role} in this category`, { in: tour });
  expect(await stage.roleOf(mona, tour)).toBe('admin');
  await stage.advance({ hours: 3 });
  expect(await stage.roleOf(mona, tour)).toBe('contributor');
});

test('the roles given in a category go when it is deleted', async () => {
  const stage = await openStage({ model: false });
  await stage.ask(host, `promote ${mention(mona)} to admin in this category`, { in: tour });
  await stage.ask(host, `promote ${mention(mats)} to contributor server-wide`);
  stage.discord.deleteChannel(channels.concerts);
  await stage.idle();
  expect(await rowsOf(stage, 'select user_id from scoped_roles')).toEqual([[mats]]);
});
