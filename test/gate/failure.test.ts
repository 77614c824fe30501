import { expect, test } from 'vitest';
import { channelMention, channels, people } from '../support/stage.js';
import { openArchive } from './archive.js';

const { host, alice } = people;

function fail() {
  throw new Error('The matches are wet');
}

test('a failure is audited each time, and told to the errors channel once a minute', async () => {
  const { stage } = await openArchive({ run: fail });
  await stage.ask(host, `send errors to ${channelMention(channels.log)}`);
  const told = () => stage.discord.sent(channels.log).filter(({ text }) => text.includes('`archive.burn` failed'));
  expect((await stage.ask(alice, 'burn')).text).toContain('no change was made');
  await stage.ask(alice, 'burn');
  expect((await stage.ask(alice, 'audit log')).text.match(/`archive.burn` · typed · failed/g)).toHaveLength(2);
  expect(told()).toHaveLength(1);
  await stage.advance({ seconds: 61 });
  await stage.ask(alice, 'burn');
  await stage.idle();
  expect(told()).toHaveLength(2);
});

test('a failure after the change was stored does not claim that nothing changed', async () => {
  const { stage } = await openArchive({ run: (_, ctx) => ctx.afterCommit(fail) });
  expect((await stage.ask(alice, 'burn')).text).toMatch(/^Something went wrong on my side\. Try again/);
});
