import { expect, test } from 'vitest';
import { channelMention, channels, mention, openStage, people } from '../support/stage.js';

const { host, founder, alice, colin, mona, moderator } = people;
const LOG = channelMention(channels.log);

test('a skill that is switched off is off for everyone, and only where it was switched', async () => {
  const stage = await openStage();
  await stage.appoint();
  await stage.ask(alice, 'disable calendar');
  for (const person of [colin, founder]) expect((await stage.ask(person, 'events')).text).toMatch(/switched off here/);
  expect((await stage.access(colin)).permissions).not.toContain('create:event');
  expect((await stage.ask(colin, 'events', { in: channels.tour })).text).not.toMatch(/switched off/);
  expect((await stage.ask(alice, 'skills')).text).toContain('⛔ `calendar`');
  await stage.ask(alice, 'slå på kalender');
  expect((await stage.access(colin)).permissions).toContain('create:event');
});

test('a channel cannot switch on what the server or the owner switched off, and no switch locks the owner out', async () => {
  const stage = await openStage();
  await stage.appoint();
  await stage.ask(founder, 'disable memory server-wide');
  await stage.ask(founder, 'disable roles');
  expect((await stage.ask(alice, 'enable memory')).text).toMatch(/switched off server-wide/);
  expect((await stage.ask(alice, 'enable roles')).text).toMatch(/Only an owner can/);
  expect((await stage.ask(founder, 'disable server')).text).toMatch(/no skill that can be switched/);
  await stage.ask(founder, `promote ${mention(mona)} to admin`);
  expect(await stage.roleOf(mona)).toBe('admin');
});

test('a confined skill points to its channels', async () => {
  const stage = await openStage();
  await stage.appoint();
  const tour = channelMention(channels.tour);
  expect((await stage.ask(alice, `confine calendar to ${tour}`)).text).toMatch(/takes \*\*admin\*\* server-wide/);
  await stage.ask(moderator, `confine calendar to ${tour} and tickets`);
  expect((await stage.ask(mona, 'events')).text).toContain(`Ask in ${tour} or ${channelMention(channels.tickets)}`);
  await stage.ask(moderator, 'unconfine calendar');
  expect((await stage.access(mona)).permissions).toContain('query:calendar');
});

test('the moderation log gets access changes and deletions, without what a hidden channel holds', async () => {
  const stage = await openStage();
  await stage.ask(moderator, `send the moderation log to ${LOG}`);
  await stage.appoint();
  for (const [title, place] of [
    ['Dinner', channels.general],
    ['Surprise', channels.board],
  ]) {
    await stage.ask(host, `create event ${title} tomorrow at 6pm`, { in: place });
    await stage.ask(host, `delete ${title}`, { in: place });
  }
  const log = stage.discord.sent(channels.log);
  expect(log.map(({ text }) => /`(.+?)`/.exec(text)[1])).toEqual([
    'roles.promote',
    'roles.promote',
    'calendar.delete',
    'calendar.delete',
  ]);
  expect(log[2].text).toContain('Dinner');
  expect(log[3].text).not.toContain('Surprise');
  expect(log.flatMap(({ notified }) => notified)).toEqual([]);
});

test('only a server admin names channels, and only ones that they can see', async () => {
  const stage = await openStage();
  await stage.appoint();
  expect((await stage.ask(mona, 'feedback more waffles')).text).toMatch(/nowhere to go/);
  expect((await stage.ask(alice, `send feedback to ${LOG}`)).text).toMatch(/server-wide/);
  for (const channel of [channels.board, channels.openings]) {
    expect((await stage.ask(moderator, `send feedback to ${channelMention(channel)}`)).text).toMatch(
      /can't tell which channel/,
    );
  }
  await stage.ask(moderator, `send tilbakemeldinger til ${LOG}`);
  expect((await stage.ask(mona, 'feedback more waffles')).elsewhere[0].text).toMatch(/Feedback from .*more waffles/s);
  expect((await stage.ask(moderator, 'routing')).text).toContain(`**feedback**: to ${LOG}`);
});

test('a server chooses whom an action is listed for, which changes nobody’s rights', async () => {
  const stage = await openStage();
  await stage.ask(moderator, 'make roles.demote public');
  await stage.ask(moderator, 'make roles.list hidden');
  const { text } = await stage.ask(mona, 'help roles');
  expect(text).toMatch(/`demote @Ada`.*needs \*\*admin\*\*/);
  expect(text).not.toContain('list roles');
  expect((await stage.ask(mona, 'list roles')).text).toContain('Everyone else');
});

test('settings are the owner’s, who can hand out one skill’s', async () => {
  const stage = await openStage();
  expect((await stage.ask(moderator, 'set server language to norsk')).text).toMatch(/takes the \*\*owner\*\* role/);
  expect((await stage.ask(founder, 'set server time zone to Atlantis')).text).toMatch(/can't use that/);
  await stage.ask(founder, 'set server language to norsk');
  expect((await stage.ask(mona, 'ping')).text).toContain('Jeg er her');
  await stage.ask(founder, `allow ${mention(mona)} config:calendar server-wide`);
  expect((await stage.ask(mona, 'calendar settings')).text).not.toMatch(/takes/);
  expect((await stage.ask(mona, 'assistant settings')).text).toMatch(/takes the \*\*owner\*\* role/);
});

test('a temporary server admin makes no choice for the server that would outlast them', async () => {
  const stage = await openStage();
  await stage.ask(host, `promote ${mention(alice)} to admin`);
  await stage.ask(host, `promote ${mention(alice)} to admin for 1 hour server-wide`);
  for (const typed of [`send the moderation log to ${LOG}`, 'confidential on', 'make roles.demote public']) {
    expect((await stage.ask(alice, typed)).text).toContain('temporary');
  }
  expect((await stage.ask(alice, 'routing')).text).toContain('nowhere');
});

test('with the roles skill off, nobody is said to hold its permission', async () => {
  const stage = await openStage();
  await stage.ask(host, 'disable roles');
  expect((await stage.ask(mona, 'list roles')).text).toContain('switched off');
  expect((await stage.access(mona)).permissions).not.toContain('query:roles');
});
