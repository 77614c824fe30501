import { expect, test } from 'vitest';
import { channels, discordRoles, mention, openStage, people } from '../../support/stage.js';

const { host, founder, alice, colin, mona, mats, moderator, treasurer } = people;
const [ALICE, COLIN, MONA, MATS] = [alice, colin, mona, mats].map(mention);

async function appointed() {
  const stage = await openStage();
  await stage.appoint();
  const may = async (person, permission, channel?) =>
    (await stage.access(person, channel)).permissions.includes(permission);
  return { stage, may };
}

test('allow, deny and require refine one channel, and a rule can be removed', async () => {
  const { stage, may } = await appointed();
  await stage.ask(alice, 'require member for create:event');
  await stage.ask(alice, 'tillat Committee delete:event');
  await stage.ask(alice, 'require Vetted for rsvp');
  await stage.ask(alice, `deny ${MATS} calendar.create`);
  expect([await may(mona, 'create:event'), await may(mona, 'create:event', channels.tour)]).toEqual([true, false]);
  expect([await may(treasurer, 'delete:event'), await may(colin, 'rsvp'), await may(alice, 'rsvp')]).toEqual([
    true,
    false,
    true,
  ]);
  expect((await stage.ask(mats, 'create event Picnic tomorrow at 6pm')).text).toContain(`Rule 4 by ${ALICE}`);
  expect((await stage.ask(alice, 'rules')).text.split('\n')).toHaveLength(5);
  await stage.ask(alice, 'remove rule 3');
  expect(await may(colin, 'rsvp')).toBe(true);
});

test('a rule that would have no effect is refused with the reason', async () => {
  const { stage } = await appointed();
  await stage.ask(founder, 'require admin for create:event server-wide');
  const answers = {
    'require member for create:event': /no effect.*Rule 1/s,
    'require member for roles.promote': /locked/,
    [`deny ${MONA} general.help`]: /open to all/,
    [`allow ${MONA} calendar`]: /can only restrict/,
    [`deny ${mention(founder)} chat`]: /owner/,
    'map Janitors to contributor': /already \*\*contributor\*\*.*Manage Channels/,
    [`allow ${MONA} create:evnt`]: /no permission or action “create:evnt”/,
  };
  for (const [typed, answer] of Object.entries(answers)) expect((await stage.ask(alice, typed)).text).toMatch(answer);
  expect((await stage.ask(alice, 'rules')).text.split('\n')).toHaveLength(2);
});

test('nobody lifts a rule that binds them or that a higher authority set, by any command', async () => {
  const { stage, may } = await appointed();
  await stage.ask(host, `deny ${ALICE} delete:event`);
  await stage.ask(moderator, 'require admin for create:event');
  const ways = [
    'remove rule 1',
    'remove rule 2',
    'require member for create:event',
    'require member for calendar.create',
    `allow ${MONA} create:event`,
  ];
  for (const typed of ways) expect((await stage.ask(alice, typed)).text).toMatch(/binds you|would undo/);
  await stage.ask(alice, `deny ${MONA} chat`);
  expect((await stage.askAndConfirm(alice, 'reset permissions')).text).toMatch(/removed: 1\..*stay: 1, 2/);
  expect([await may(alice, 'delete:event'), await may(colin, 'create:event'), await may(mona, 'chat')]).toEqual([
    false,
    false,
    true,
  ]);
});

test('nobody grants what they lack, by a rule, a role or a mapping', async () => {
  const { stage, may } = await appointed();
  await stage.ask(host, `deny ${ALICE} delete:event`);
  const ways = [
    `allow ${MONA} delete:event`,
    'require member for delete:event',
    `promote ${MONA} to admin`,
    'map Committee to admin',
    `allow ${MONA} config:calendar`,
  ];
  for (const typed of ways) expect((await stage.ask(alice, typed)).text).toMatch(/which you lack yourself/);
  expect([await may(mona, 'delete:event'), await may(treasurer, 'delete:event')]).toEqual([false, false]);
});

test('a channel’s admin cannot deny a fellow admin through a Discord role that they hold', async () => {
  const { stage } = await appointed();
  await stage.ask(host, `promote ${mention(treasurer)} to admin`);
  for (const role of ['Committee', 'Moderators'])
    expect((await stage.ask(alice, `deny ${role} chat`)).text).toMatch(/did not make/);
  expect((await stage.ask(alice, 'deny Muted chat')).text).toMatch(/^Rule 1/);
});

test('a channel’s admin cannot lower a fellow admin by removing a rule', async () => {
  const { stage, may } = await appointed();
  await stage.ask(host, `promote ${MONA} to admin`);
  await stage.ask(host, `allow ${ALICE} config:calendar`);
  await stage.ask(alice, `allow ${MONA} config:calendar`);
  expect((await stage.ask(alice, 'remove rule 2')).text).toMatch(/did not make/);
  expect(await may(mona, 'config:calendar')).toBe(true);
});

test('a block denies all that a rule can, and is refused for an admin', async () => {
  const { stage, may } = await appointed();
  expect((await stage.ask(founder, `block ${ALICE} server-wide`)).text).toMatch(/Demote them first/);
  await stage.ask(alice, `block ${COLIN}`);
  expect((await stage.access(colin)).permissions).toEqual([]);
  expect((await stage.ask(colin, 'tell me a story')).text).toMatch(/block/);
  expect((await stage.ask(colin, 'ping')).text).toMatch(/Pong/);
  expect(stage.model.requests).toEqual([]);
  await stage.ask(alice, `unblock ${COLIN}`);
  expect(await may(colin, 'create:event')).toBe(true);
});

test('why names the deciding fact, and only admins ask about others', async () => {
  const { stage } = await appointed();
  await stage.ask(alice, `promote ${MONA} to contributor for 2 hours`);
  await stage.ask(alice, 'map Committee to contributor');
  await stage.ask(alice, `deny ${MATS} chat`);
  expect((await stage.ask(mona, 'why create:event')).text).toMatch(new RegExp(`: allowed.*by ${ALICE} until <t:`, 's'));
  expect((await stage.ask(treasurer, 'hvorfor calendar.create')).text).toContain(
    `Discord-rollen <@&${discordRoles.committee}>`,
  );
  expect((await stage.ask(moderator, 'why delete:event')).text).toContain('Manage Server');
  expect((await stage.ask(alice, `why chat for ${MATS}`)).text).toMatch(/not allowed\. Rule 1/);
  expect((await stage.ask(mona, `why chat for ${MATS}`)).text).toMatch(/takes the \*\*admin\*\* role/);
  expect((await stage.ask(alice, `check access for ${MATS}`)).text).toMatch(/⛔ `chat` Rule 1/);
});

test('who can and view permissions show admins the whole picture', async () => {
  const { stage } = await appointed();
  await stage.ask(alice, `allow ${MONA} delete:event`);
  await stage.ask(alice, 'require guest for query:roles');
  const { text } = await stage.ask(alice, 'who can delete:event');
  for (const part of ['**admin** and **owner**', `<@&${discordRoles.moderators}>`, ALICE, MONA])
    expect(text).toContain(part);
  expect(text).not.toContain(COLIN);
  expect((await stage.ask(alice, 'view permissions')).text).toMatch(/\*\*guest\*\*: .*`query:roles`/);
});

test('a requirement outlives its Discord role, and a deleted channel takes its grants along', async () => {
  const { stage, may } = await appointed();
  await stage.ask(founder, 'require Vetted for chat server-wide');
  await stage.ask(founder, `promote ${MONA} to admin`, { in: channels.tour });
  stage.discord.deleteRole(discordRoles.vetted);
  stage.discord.deleteChannel(channels.tour);
  await stage.idle();
  expect(await may(mats, 'chat')).toBe(false);
  expect(await stage.roleOf(mona, channels.tour)).toBe('member');
});

test('view permissions shows what one role may do here, rules included', async () => {
  const stage = await openStage();
  const view = async (text) => (await stage.ask(people.host, text)).text;
  expect(await view('view permissions contributor')).toMatch(/create:event/);
  expect(await view('view permissions for member')).not.toMatch(/create:event|rsvp/);
  await stage.ask(people.host, 'require member for rsvp');
  expect(await view('vis tillatelser for medlem')).toMatch(/medlem.*`rsvp`/s);
  expect(await view('view permissions boss')).toMatch(/not a valid role.*guest.*owner/);
});
