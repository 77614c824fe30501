import { expect, test } from 'vitest';
import { BITS } from '../../support/discord/world.js';
import { discordRoles, mention, openStage, people, roleMention, servers } from '../../support/stage.js';

const { founder, moderator, alice, mona, mats } = people;
const WATCHED = ['query:calendar', 'chat', 'query:image', 'create:event', 'rsvp', 'delete:event'];
const NEWCOMER = {
  Club: ['query:calendar', 'chat', 'query:image', 'create:event', 'rsvp'],
  Vetted: ['query:calendar'],
  Public: ['query:calendar'],
};
const ROLE = { Club: 'contributor', Vetted: 'guest', Public: 'member' };

async function held(stage, person) {
  const { permissions } = await stage.access(person);
  return WATCHED.filter((permission) => permissions.includes(permission));
}

async function choose(stage, person, label) {
  const asked = await stage.press(person, await stage.ask(person, 'setup'), label);
  return asked.buttons.includes('Confirm') ? stage.press(person, asked, 'Confirm') : asked;
}

test('a preset lists its changes, waits for Confirm, and audits each', async () => {
  const stage = await openStage();
  const card = await stage.ask(moderator, 'setup');
  expect((await stage.press(mona, card, 'Club')).text).toMatch(/takes the \*\*admin\*\* role/);
  const asked = await stage.press(moderator, card, 'Vetted');
  expect(asked.text).toMatch(/\*\*guest\*\* the default role.*require \*\*member\*\* for `rsvp` server-wide/s);
  expect(await stage.roleOf(mona)).toBe('member');
  const done = await stage.press(moderator, asked, 'Confirm');
  expect(done.buttons).toEqual(expect.arrayContaining(['Make @Vetted member']));
  expect(done.buttons.join()).not.toMatch(/Portner|Moderators|everyone/);
  await stage.press(moderator, done, 'Make @Vetted member');
  stage.discord.setRoles(mats, [discordRoles.vetted]);
  expect(await held(stage, mats)).toEqual(['query:calendar', 'chat', 'query:image', 'rsvp']);
  expect(await held(stage, mona)).toEqual(NEWCOMER.Vetted);
  const { text } = await stage.ask(founder, 'audit log');
  for (const action of ['roles.default', 'roles.rule', 'server.preset']) expect(text).toContain(action);
});

test('every step from one preset to another gives what the label says', async () => {
  const stage = await openStage();
  for (const name of ['Club', 'Vetted', 'Public', 'Club', 'Public', 'Vetted', 'Club']) {
    expect((await choose(stage, moderator, name)).text).toContain(`now set up as **${name}**`);
    expect([await stage.roleOf(mona), await held(stage, mona)]).toEqual([ROLE[name], NEWCOMER[name]]);
  }
  expect((await choose(stage, moderator, 'Club')).text).toContain('already set up');
});

test('a preset removes the server-wide rules and switch in its way, and no others', async () => {
  const stage = await openStage();
  for (const command of [
    `require ${roleMention(discordRoles.vetted)} for rsvp server-wide`,
    'require admin for calendar.create server-wide',
    `deny ${mention(mats)} rsvp server-wide`,
    'disable calendar server-wide',
  ])
    await stage.ask(founder, command);
  await stage.askAndConfirm(founder, 'setup club');
  expect((await stage.ask(mona, 'create event Dinner tomorrow at 6pm')).buttons).toContain('Going');
  expect(await held(stage, mona)).toContain('rsvp');
  expect(await held(stage, mats)).not.toContain('rsvp');

  await stage.ask(founder, `allow ${roleMention(servers.choir)} create:event server-wide`);
  await stage.ask(founder, 'require guest for rsvp server-wide');
  await stage.askAndConfirm(founder, 'oppsett offentlig');
  expect(await held(stage, mona)).toEqual(NEWCOMER.Public);
});

test("the presser's own authority decides, and a refused preset changes nothing", async () => {
  const stage = await openStage();
  await stage.appoint();
  expect((await stage.ask(alice, 'setup')).text).toContain('takes **admin** server-wide');
  expect((await stage.ask(alice, 'setup club')).text).toContain('takes **admin** server-wide');

  await stage.ask(founder, 'require admin for rsvp server-wide');
  expect((await choose(stage, moderator, 'Club')).text).toContain('Only an owner can');
  await stage.ask(founder, 'remove rule 1');
  await stage.ask(founder, 'disable calendar server-wide');
  expect((await choose(stage, moderator, 'Club')).text).toContain('Only an owner can');
  expect(await stage.roleOf(mona)).toBe('member');

  await stage.ask(founder, `promote ${mention(mats)} to admin server-wide for 2 hours`);
  const card = await stage.ask(mats, 'setup');
  expect([card.text.includes('temporary'), card.buttons]).toEqual([true, []]);
});

test('Confirm does nothing once the listed changes no longer fit', async () => {
  const stage = await openStage();
  const asked = await stage.ask(founder, 'setup club');
  await stage.ask(founder, 'require admin for rsvp server-wide');
  expect((await stage.press(founder, asked, 'Confirm')).text).toContain('Nothing was done');
  expect(await stage.roleOf(mona)).toBe('member');
});

test('a preset that Discord permissions would defeat is refused with the cause', async () => {
  const stage = await openStage();
  const everyone = stage.discord.world.roles.get(servers.choir);
  stage.discord.updateRole(servers.choir, { permissions: String(BigInt(everyone.permissions) | BITS.ManageChannels) });
  await stage.idle();
  expect((await choose(stage, founder, 'Vetted')).text).toMatch(/would not hold.*Manage Channels/);
});

test("the zone and language are suggested from the locale, and stay the owner's to set", async () => {
  const stage = await openStage({ start: false, env: { TIMEZONE: 'UTC' } });
  stage.discord.world.servers.get(servers.choir).preferred_locale = 'no';
  await stage.start();
  const admins = await stage.ask(moderator, 'setup');
  expect(admins.buttons).toEqual(['Club', 'Vetted', 'Public']);
  expect(admins.text).toContain('Only the owner can change it');

  const card = await stage.slash(founder, 'setup');
  expect(card.text).toMatch(/suggest `Europe\/Oslo`.*suggest Norwegian/s);
  const shared = await stage.ask(founder, 'setup');
  expect((await stage.press(moderator, shared, 'Time zone: Europe/Oslo')).text).toContain('`owner:config`');
  await stage.press(founder, shared, 'Time zone: Europe/Oslo');
  await stage.press(founder, shared, 'Language: Norwegian');
  const after = await stage.ask(founder, 'oppsett');
  expect(after.text).toMatch(/Valgt: `Europe\/Oslo`.*Valgt: norsk/s);
  expect(after.buttons).toEqual(['Klubb', 'Godkjenning', 'Offentlig', 'Språk: engelsk']);

  for (const shown of [card, after]) {
    const [, command] = /`(set[^`]+)`/.exec(shown.text);
    expect((await stage.ask(founder, command)).text).toMatch(/^(Saved|Lagret)/);
  }
});
