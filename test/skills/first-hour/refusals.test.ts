import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  channelMention,
  channels,
  discordRoles,
  mention,
  openStage,
  people,
  roleMention,
  until,
} from '../../support/stage.js';

const { founder, moderator, alice, mona, mats } = people;
const CURE = 'Allow it for all members';

const notices = (stage) => stage.discord.sent().filter(({ text }) => text.includes('keep being refused'));

async function askInTurn(stage, text, askers = [mona, mats, mona], options = {}) {
  for (const person of askers) await stage.ask(person, text, options);
}

test('a refusal says what takes which role, with the code in small print', async () => {
  const stage = await openStage();
  const event = await stage.ask(founder, 'create event Dinner tomorrow at 6pm');
  expect((await stage.press(mona, event, 'Going')).text).toBe(
    'Signing up takes the **contributor** role, and your role here is **member**.\n-# Permission: `rsvp`',
  );
  expect((await stage.ask(mona, 'husk at vi øver på mandag')).text).toBe(
    'Å få meg til å huske noe krever rollen **bidragsyter**, og rollen din her er **medlem**.\n-# Tillatelse: `create:memory`',
  );
});

test('a refusal by a rule says what the rule asks', async () => {
  const stage = await openStage();
  await stage.ask(founder, `require ${roleMention(discordRoles.vetted)} for query:calendar`);
  await stage.ask(founder, `deny ${mention(mona)} create:reminder`);
  await stage.ask(founder, 'require admin for roles.list');
  expect((await stage.ask(mona, 'events')).text).toMatch(/^Reading the calendar takes the Discord role <@&.*Rule 1/s);
  expect((await stage.ask(mona, 'reminders')).text).toMatch(/^Using reminders is closed to you.*member.*Rule 2/s);
  expect((await stage.ask(mona, 'list roles')).text).toMatch(/^“.+” takes the \*\*admin\*\* role.*Rule 3/s);
});

test('admins are told once when members keep being refused, and one press of theirs cures it', async () => {
  const stage = await openStage();
  const event = await stage.ask(founder, 'create event Dinner tomorrow at 6pm');
  for (const person of [mona, mona, mona]) await stage.press(person, event, 'Going');
  expect(notices(stage)).toEqual([]);
  await stage.press(mats, event, 'Going');
  await stage.restart();
  await askInTurn(stage, 'rsvp Dinner yes');
  const [notice, ...more] = notices(stage);
  expect([notice.channelId, notice.notified, more]).toEqual([channels.general, [founder], []]);

  await stage.press(mona, notice, CURE);
  expect((await stage.access(mona)).permissions).not.toContain('rsvp');
  await stage.press(moderator, notice, CURE);
  const { role, permissions } = await stage.access(mona, channels.tour);
  expect([role, permissions.includes('rsvp'), permissions.includes('create:event')]).toEqual(['member', true, false]);
});

test('the moderation log gets the notice, with no word of who or where', async () => {
  const stage = await openStage();
  stage.discord.overwrite(channels.board, mona, { allow: ['ViewChannel'] });
  await stage.ask(founder, `send the moderation log to ${channelMention(channels.log)}`);
  await askInTurn(stage, 'create event Coup tomorrow at 6pm', [alice, mona, alice], { in: channels.board });
  const [notice] = notices(stage);
  expect(notice.channelId).toBe(channels.log);
  expect(notice.text).not.toMatch(/<[#@]|Coup|board/);
});

test('a notice waits for a place that admins can read and the bot can post in', async () => {
  const stage = await openStage();
  const event = await stage.ask(founder, 'create event Dinner tomorrow at 6pm');
  await askInTurn(stage, 'rsvp Dinner yes', [alice, people.colin, alice], { in: channels.privateThread });
  stage.discord.overwrite(channels.general, discordRoles.bot, { deny: ['SendMessages'] });
  await stage.idle();
  await stage.press(mona, event, 'Going');
  expect(notices(stage)).toEqual([]);
  await stage.ask(mona, 'rsvp Dinner yes', { in: channels.tour });
  expect(notices(stage).map(({ channelId }) => channelId)).toEqual([channels.tour]);
});

test("there is no notice for admins' rights, a rule, guests, or refusals far apart", async () => {
  const stage = await openStage();
  await askInTurn(stage, 'clear calendar');
  await askInTurn(stage, `promote ${mention(alice)} to admin`);
  await stage.ask(founder, 'require admin for rsvp');
  await askInTurn(stage, 'rsvp Dinner yes');
  await askInTurn(stage, 'remember that we meet on Mondays', [mona, mats]);
  await stage.advance({ days: 8 });
  await stage.ask(mona, 'remember that we meet on Mondays');
  await stage.ask(founder, 'default role guest');
  await askInTurn(stage, 'create event Dinner tomorrow at 6pm');
  expect(notices(stage)).toEqual([]);
});

const SHELF = `
import { defineAction, defineSkill, z } from 'portner';
const action = (verb, effect, summary) => defineAction({
  name: 'shelf.' + verb, permission: 'shelf:' + verb, effect, summary, input: z.object({}),
  phrases: { en: [verb + ' a book'], nb: [verb + ' en bok'] }, run: () => ({ text: 'Done.' }),
});
export default defineSkill({
  name: 'shelf', title: { en: 'shelf', nb: 'hylle' }, summary: { en: 'Books', nb: 'Bøker' },
  permissions: { 'shelf:borrow': 'contributor', 'shelf:burn': 'contributor' },
  activities: { 'shelf:borrow': { en: 'Borrowing books', nb: 'Å låne bøker' } },
  actions: [
    action('borrow', 'changes', { en: 'Borrow a book', nb: 'Lån en bok' }),
    action('burn', 'destroys', { en: 'Burn a book', nb: 'Brenn en bok' }),
  ],
  on: { async refused() { throw new Error('A fault of the skill'); } },
});`;

test("a code skill's permissions get plain words, and a cure only where nothing is destroyed", async () => {
  const stage = await openStage({
    process: true,
    env: ({ dir }) => {
      mkdirSync(join(dir, 'skills/shelf'), { recursive: true });
      writeFileSync(join(dir, 'skills/shelf/index.js'), SHELF);
      return { SKILLS_DIR: join(dir, 'skills') };
    },
  });
  expect((await stage.ask(mona, 'borrow a book')).text).toMatch(/^Borrowing books takes the \*\*contributor\*\* role/);
  expect((await stage.ask(mona, 'burn en bok')).text).toMatch(/^«Brenn en bok» krever rollen.*`shelf:burn`/s);
  await askInTurn(stage, 'burn a book');
  await askInTurn(stage, 'borrow a book');
  await until(() => notices(stage).length, 'a notice');
  expect(notices(stage).map(({ text }) => text.includes('`shelf:borrow`'))).toEqual([true]);
});
