import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { BOT, channels, discordRoles, mention, openStage, people } from '../../support/stage.js';

const { host, founder, alice, colin, mona, mats, moderator, janitor } = people;
const [ALICE, COLIN, MONA, MATS] = [alice, colin, mona, mats].map(mention);

async function appointed(options = {}) {
  const stage = await openStage(options);
  await stage.appoint();
  return stage;
}

test('a role holds in its channel and that channel’s threads, without the model', async () => {
  const stage = await appointed();
  expect((await stage.ask(alice, 'Promote  mona to Contributor!')).text).toBe(
    `${MONA} is now **contributor** in <#${channels.general}>.`,
  );
  const places = [channels.general, channels.thread, channels.tour];
  expect(await Promise.all(places.map((place) => stage.roleOf(mona, place)))).toEqual([
    'contributor',
    'contributor',
    'member',
  ]);
  expect((await stage.ask(mona, 'min rolle')).text).toContain('Rollen din her er **bidragsyter**');
  expect((await stage.ask(mats, 'list roles')).text).toContain(
    `${ALICE}: **admin**\n${COLIN}: **contributor**\n${MONA}: **contributor**`,
  );
  await stage.ask(alice, `fjern ${MONA}`);
  expect(await stage.roleOf(mona)).toBe('member');
  expect(stage.model.requests).toEqual([]);
});

test('bad input is named, and changes nothing', async () => {
  const stage = await appointed();
  stage.discord.addPerson('Kim');
  stage.discord.addPerson('Kim');
  const answers = {
    [`promote ${MONA} to wizard`]: /“wizard” is not a valid role here. Choose guest, member, contributor or admin/,
    [`promote ${MONA} to owner`]: /“owner” is not a valid role/,
    [`promote ${MONA}`]: /role is missing/,
    'promote Zed to admin': /can't find “Zed”/,
    'promote kim to admin': /fits more than one person/,
    [`promote ${mention(BOT)} to admin`]: /bot/,
    [`promote ${MONA} to admin until blursday`]: /blursday|time/,
    [`promote ${MONA} to admin in this category`]: /in no category/,
  };
  for (const [typed, answer] of Object.entries(answers)) expect((await stage.ask(alice, typed)).text).toMatch(answer);
  expect((await stage.http(`/api/permissions/channels/${channels.general}`)).json.roles).toHaveLength(2);
});

test('the nearest scope wins, demote beats what is inherited, and unset inherits again', async () => {
  const stage = await openStage();
  const inTour = { in: channels.tour };
  const roles = () =>
    Promise.all([channels.general, channels.tour, channels.tickets].map((place) => stage.roleOf(mona, place)));
  await stage.ask(founder, `promote ${MONA} to contributor server-wide`);
  await stage.ask(founder, `forfrem ${MONA} til admin i denne kategorien`, inTour);
  expect(await roles()).toEqual(['contributor', 'admin', 'admin']);
  await stage.ask(founder, `demote ${MONA}`, inTour);
  expect(await roles()).toEqual(['contributor', 'member', 'admin']);
  expect((await stage.ask(mona, `promote ${MATS} to admin in this category`, { in: channels.tickets })).text).toMatch(
    /no channel left out/,
  );
  await stage.ask(founder, `unset ${MONA}`, inTour);
  expect(await roles()).toEqual(['contributor', 'admin', 'admin']);
});

test('a temporary role ends on time, across a restart, and the lasting one returns', async () => {
  const stage = await appointed();
  await stage.ask(alice, `promote ${COLIN} to admin for 2 hours`);
  await stage.ask(alice, `promote ${MONA} to contributor until friday`);
  await stage.restart();
  await stage.advance({ minutes: 119 });
  expect(await stage.roleOf(colin)).toBe('admin');
  await stage.advance({ minutes: 2 });
  expect(await stage.roleOf(colin)).toBe('contributor');
  await stage.setClock('2027-03-12T22:50:00Z');
  expect(await stage.roleOf(mona)).toBe('contributor');
  await stage.advance({ minutes: 11 });
  expect(await stage.roleOf(mona)).toBe('member');
});

test('a temporary role that is made lasting is no longer said to end', async () => {
  const stage = await appointed();
  await stage.ask(host, `promote ${MONA} to admin for 2 hours`);
  for (const typed of [`promote ${MONA} to admin`, 'list roles', `why rsvp for ${MONA}`]) {
    const { text } = await stage.ask(alice, typed);
    expect(text).toContain(MONA);
    expect(text).not.toContain('until');
  }
  const { json } = await stage.http(`/api/permissions/channels/${channels.general}`);
  expect(json.roles.find(({ userId }) => userId === mona)).toMatchObject({ role: 'admin', expiresAt: null });
  expect((await stage.ask(alice, `demote ${MONA}`)).text).toMatch(/did not/);
});

test('what a temporary admin grants ends with their own role, also when that is cut short', async () => {
  const stage = await appointed();
  await stage.ask(alice, `promote ${COLIN} to admin for 1 hour`);
  expect((await stage.ask(colin, `promote ${MONA} to admin`)).text).toMatch(/until <t:/);
  await stage.ask(mona, `promote ${MATS} to contributor for 3 days`);
  for (const typed of [`promote ${COLIN} to admin`, 'map Committee to admin', `allow ${MATS} delete:event`]) {
    expect((await stage.ask(colin, typed)).text).toMatch(/their own access|temporary/);
  }
  expect(await stage.roleOf(mats)).toBe('contributor');
  await stage.ask(alice, `unset ${COLIN}`);
  expect([await stage.roleOf(mona), await stage.roleOf(mats)]).toEqual(['member', 'member']);
});

test('a channel’s admin lowers only the admins whom they made', async () => {
  const stage = await appointed();
  await stage.ask(host, `promote ${MONA} to admin`);
  await stage.ask(alice, `promote ${MATS} to admin`);
  await stage.ask(alice, `promote ${MONA} to admin`);
  await stage.ask(alice, `promote ${MONA} to admin for 1 hour`);
  const ways = [
    `demote ${MONA}`,
    `unset ${MONA}`,
    `promote ${MONA} to guest for 5 minutes`,
    `deny ${MONA} chat`,
    'deny @everyone chat',
  ];
  for (const typed of ways) expect((await stage.ask(alice, typed)).text).toMatch(/whom you did not make/);
  await stage.ask(alice, `demote ${MATS}`);
  expect([await stage.roleOf(mona), await stage.roleOf(mats)]).toEqual(['admin', 'member']);
  await stage.ask(moderator, `demote ${MONA}`);
  expect(await stage.roleOf(mona)).toBe('member');
});

test('only an owner makes or removes server admins, and nobody changes an owner', async () => {
  const stage = await openStage();
  await stage.ask(founder, `promote ${ALICE} to admin server-wide`);
  const attempts = [
    `promote ${MONA} to admin server-wide`,
    'map Committee to admin server-wide',
    `unset ${ALICE} server-wide`,
    `deny ${ALICE} chat`,
  ];
  for (const typed of attempts) expect((await stage.ask(moderator, typed)).text).toMatch(/Only an owner/);
  expect((await stage.ask(alice, `demote ${mention(founder)}`)).text).toMatch(/owner's access cannot be changed/);
  expect((await stage.ask(founder, `demote ${ALICE}`)).text).toMatch(/no effect.*server-wide/s);
  await stage.ask(founder, `demote ${ALICE} server-wide`);
  expect([await stage.roleOf(alice), await stage.roleOf(mona), await stage.roleOf(founder)]).toEqual([
    'member',
    'member',
    'owner',
  ]);
});

test('Discord’s permissions give roles until the owner switches that off', async () => {
  const stage = await openStage();
  const roles = async () => [await stage.roleOf(moderator), await stage.roleOf(janitor)];
  expect(await roles()).toEqual(['admin', 'contributor']);
  expect((await stage.ask(founder, `demote ${mention(moderator)}`)).text).toMatch(
    /Manage Server.*discord permissions off/s,
  );
  await stage.ask(moderator, 'discord permissions off');
  expect(await roles()).toEqual(['admin', 'contributor']);
  await stage.ask(founder, 'discord permissions off');
  expect(await roles()).toEqual(['member', 'member']);
});

test('demote never raises, and anybody may step down', async () => {
  const stage = await appointed();
  await stage.ask(alice, `promote ${MONA} to guest`);
  expect((await stage.ask(alice, `demote ${MONA}`)).text).toMatch(/Nothing changed/);
  await stage.ask(alice, `promote ${MONA} to admin for 1 hour`);
  await stage.ask(mona, 'step down');
  await stage.ask(colin, 'tre av');
  expect([await stage.roleOf(mona), await stage.roleOf(colin)]).toEqual(['member', 'member']);
  await stage.advance({ hours: 2 });
  expect(await stage.roleOf(mona)).toBe('guest');
});

test('lowering oneself keeps nothing of a Discord role that is later taken away', async () => {
  const stage = await appointed();
  const myRole = async (person) => /\*\*(\w+)\*\*/.exec((await stage.ask(person, 'myrole')).text)[1];
  await stage.ask(founder, 'default role guest');
  await stage.ask(founder, 'map Vetted to admin');
  for (const person of [mona, mats]) stage.discord.setRoles(person, [discordRoles.vetted]);
  expect((await stage.ask(mats, `promote ${MATS} to contributor`)).text).toMatch(/their own access/);
  await stage.ask(mats, `promote ${MATS} to member`);
  for (const person of [mona, colin]) await stage.ask(person, 'step down');
  await stage.ask(alice, `promote ${ALICE} to contributor`);
  expect([await myRole(mona), await myRole(mats)]).toEqual(['member', 'member']);

  for (const person of [mona, mats]) stage.discord.setRoles(person, []);
  expect([await myRole(mona), await myRole(mats)]).toEqual(['guest', 'guest']);
  expect([await myRole(colin), await myRole(alice)]).toEqual(['member', 'contributor']);
  await stage.ask(founder, `promote ${MONA} to member`);
  expect(await myRole(mona)).toBe('member');
});

test('Discord roles give roles by id, a guest mapping mutes, and a deleted role leaves no grant', async () => {
  const stage = await appointed();
  const myRole = async (person) => /\*\*(\w+)\*\*/.exec((await stage.ask(person, 'myrole')).text)[1];
  await stage.ask(founder, 'default role guest');
  await stage.ask(founder, 'map Vetted to member server-wide');
  await stage.ask(founder, `map <@&${discordRoles.muted}> to guest server-wide`);
  const namesake = stage.discord.addRole('Vetted');
  stage.discord.setRoles(mona, [discordRoles.vetted]);
  stage.discord.setRoles(mats, [namesake]);
  for (const person of [alice, colin]) stage.discord.setRoles(person, [discordRoles.muted]);
  expect([await myRole(mona), await myRole(mats), await myRole(colin), await myRole(alice)]).toEqual([
    'member',
    'guest',
    'guest',
    'admin',
  ]);
  expect((await stage.ask(moderator, 'unmap Muted server-wide')).text).toMatch(/Only an owner can/);
  stage.discord.deleteRole(discordRoles.vetted);
  await stage.idle();
  expect((await stage.ask(founder, 'view permissions')).text).not.toContain(discordRoles.vetted);
});

test('the installation’s lists make server admins and contributors', async () => {
  const stage = await openStage({ env: { ROLE_ADMIN_IDS: mona, ROLE_CONTRIBUTOR_IDS: discordRoles.committee } });
  expect([await stage.roleOf(mona), await stage.roleOf(people.treasurer)]).toEqual(['admin', 'contributor']);
  expect((await stage.ask(mona, 'why admin:audit')).text).toContain('ROLE_ADMIN_IDS');
});

test('a named owner stays so until they leave, or Discord’s owner changes', async () => {
  const stage = await openStage();
  const card = await stage.ask(founder, `transfer ownership to ${MONA}`);
  expect(await stage.roleOf(mona)).toBe('member');
  await stage.press(founder, card, 'Confirm');
  expect([await stage.roleOf(mona), await stage.roleOf(founder)]).toEqual(['owner', 'member']);
  stage.discord.leave(mona);
  await stage.advance({ minutes: 2 });
  expect(await stage.roleOf(founder)).toBe('owner');

  await stage.askAndConfirm(founder, `transfer ownership to ${MATS}`);
  for (const owner of [alice, founder]) {
    stage.discord.setOwner(owner);
    await stage.idle();
  }
  expect([await stage.roleOf(mats), await stage.roleOf(founder)]).toEqual(['member', 'owner']);
});

test.each(['named', 'former'])(
  'leaving and coming back ends a named ownership, when the %s owner speaks first',
  async (first) => {
    const stage = await openStage();
    await stage.askAndConfirm(founder, `transfer ownership to ${MONA}`);
    expect((await stage.ask(mona, 'myrole')).text).toContain('**owner**');
    stage.discord.rejoin(mona, '2027-03-10T11:01:00.000000+00:00');
    await stage.advance({ minutes: 2 });
    const [speaker, role] = first === 'named' ? [mona, '**member**'] : [founder, '**owner**'];
    expect((await stage.ask(speaker, 'myrole')).text).toContain(role);
    expect([await stage.roleOf(mona), await stage.roleOf(founder)]).toEqual(['member', 'owner']);

    await stage.askAndConfirm(founder, `transfer ownership to ${MONA}`);
    expect((await stage.ask(mona, 'myrole')).text).toContain('**owner**');
  },
);

test('in a DM everyone is a contributor, and no server’s roles reach it', async () => {
  const stage = await appointed();
  expect((await stage.dm(alice, 'myrole')).text).toMatch(/\*\*contributor\*\*.*`delete:event`/s);
  expect((await stage.dm(host, `promote ${MONA} to admin`)).text).toMatch(/takes the \*\*admin\*\* role/);
});

test('a row that another program writes is an assignment at once, and a strange role grants nothing', async () => {
  const stage = await openStage({ database: 'sqlite' });
  expect(await stage.roleOf(mona)).toBe('member');
  const db = new Sqlite(stage.env.DATABASE_URL);
  const insert = db.prepare('insert into channel_user_roles (id, channel_id, user_id, role) values (?, ?, ?, ?)');
  insert.run('1', channels.general, mona, 'admin');
  insert.run('2', channels.general, mats, 'owner');
  insert.run('3', channels.general, colin, 'wizard');
  expect(db.pragma('journal_mode', { simple: true })).toBe('wal');
  db.close();
  expect([await stage.roleOf(mona), await stage.roleOf(mats), await stage.roleOf(colin)]).toEqual([
    'admin',
    'guest',
    'guest',
  ]);
  const { roles } = (await stage.http(`/api/permissions/channels/${channels.general}`)).json;
  expect(roles.map(({ role }) => role).sort()).toEqual(['admin', 'guest', 'guest']);
});

test('an admin who holds a muting Discord role can be demoted, and can step down', async () => {
  const stage = await appointed();
  await stage.ask(host, `promote ${COLIN} to admin`);
  await stage.ask(host, 'map Muted to guest server-wide');
  for (const person of [alice, colin]) stage.discord.setRoles(person, [discordRoles.muted]);
  expect((await stage.ask(host, `demote ${ALICE}`)).text).toContain('is now **guest**');
  expect((await stage.ask(colin, 'step down')).text).toContain('is now **guest**');
});

test('the everyday ways to say it are commands too', async () => {
  const stage = await openStage();
  const steps = [
    [`make ${MONA} admin`, 'admin'],
    [`demote ${MONA} to contributor`, 'contributor'],
    [`remove ${MONA} as contributor`, 'member'],
    [`gjør ${MONA} til bidragsyter for 2 timer`, 'contributor'],
    [`fjern ${MONA} fra denne kanalen`, 'member'],
    ['map @everyone to contributor on the whole server', 'member'],
    [`unset ${MONA}`, 'contributor'],
    ['unmap @everyone from contributor server-wide', 'member'],
  ];
  for (const [typed, role] of steps) {
    await stage.ask(host, typed);
    expect([typed, await stage.roleOf(mona)]).toEqual([typed, role]);
  }
  expect((await stage.ask(host, 'allow member create:event')).text).toContain('`require <role> for <permission>`');
  expect((await stage.ask(host, `allow ${MONA} flying`)).text).toContain('I know no permission');
  expect((await stage.ask(host, `deny ${MONA} access to calendar`)).text).toContain('Rule 1');
  expect((await stage.ask(host, `promote ${MATS} to admin for 0 minutes`)).text).toContain('Try `for 2 hours`');
  expect(stage.model.requests).toEqual([]);
  await stage.ask(host, `demote ${MATS} to contributor`);
  expect(await stage.roleOf(mats)).toBe('member');
});
