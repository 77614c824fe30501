import { expect, test } from 'vitest';
import { channels, mention, openStage, people, servers } from '../support/stage.js';

const { host, alice, mona } = people;

async function afterAbsence(days) {
  const stage = await openStage();
  await stage.appoint();
  await stage.ask(alice, 'propose waffles');
  await stage.ask(host, `promote ${mention(mona)} to admin`, { in: channels.openings });
  stage.discord.removeBot(servers.choir);
  await stage.idle();
  await stage.advance({ days });
  stage.discord.admitBot(servers.choir);
  await stage.idle();
  await stage.advance({ days: 31 });
  const proposed = (await stage.ask(host, 'proposals')).text.includes('waffles');
  return [await stage.roleOf(alice), proposed, await stage.roleOf(mona, channels.openings)];
}

test('a server that invites the bot back within 30 days has lost nothing', async () => {
  expect(await afterAbsence(29)).toEqual(['admin', true, 'admin']);
});

test('after 30 days a departed server’s data is gone, and no other’s', async () => {
  expect(await afterAbsence(31)).toEqual(['member', false, 'admin']);
});
