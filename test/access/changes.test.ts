import { describe, expect, test } from 'vitest';
import { applyChange } from '../../src/access/delegation/change.js';
import { Objection } from '../../src/access/delegation/objection.js';
import { standingIn } from '../../src/access/delegation/world.js';
import { DEFAULT_POLICY } from '../../src/access/policy.js';
import { locations, memberWith, NOW, needs, server } from './worlds.js';

const A = { kind: 'channel', id: 'a' };
const B = { kind: 'channel', id: 'b' };
const CATEGORY = { kind: 'category', id: 'category' };
const SERVER = { kind: 'server', id: 'server' };

const [owner, ann, bo] = ['owner', 'ann', 'bo'].map((id) => memberWith(id, []));
const operator = { ...memberWith('operator', ['red']), inSupport: true };

const byOwner = { by: 'owner', at: 0, authority: 'owner' };
const byAnn = { by: 'ann', at: 0, authority: 'channel admin' };
const given = ({ id }, role, scope, more = {}) => ({
  ...{ scope, userId: id, role, by: 'owner', at: 0, expiresAt: null, sponsorId: null },
  ...more,
});
const mapped = (discordRoleId, role, scope, signed = byOwner) => ({ discordRoleId, role, scope, ...signed });
const permission = (name) => ({ kind: 'permission', name });
const user = ({ id }) => ({ kind: 'user', id });
const holders = (id) => ({ kind: 'discord role', id });
const denied = (subject, name, scope, signed = byOwner) => ({
  ...{ kind: 'deny', subject, target: permission(name), scope },
  ...signed,
});
const adding = (terms, name, scope = A, people = []) => ({
  kind: 'add rule',
  ...{ terms, target: permission(name), scope, people },
});

const channelAdmin = given(ann, 'admin', A);
const serverAdmin = given(ann, 'admin', SERVER);
const briefly = { expiresAt: 2000 };

/** Unless `assignments` says otherwise, Ann is admin of channel A. */
const worldWith = ({ assignments = [channelAdmin], admins = [], rules = [], ...policy }) => ({
  now: NOW,
  listed: { owners: [], admins, contributors: [] },
  server,
  assignments,
  policy: {
    ...DEFAULT_POLICY,
    ...policy,
    rules: rules.map((rule, index) => ({ ...rule, number: index + 1 })),
    lastRuleNumber: rules.length,
  },
});

function verdict(facts, change, actor = ann) {
  try {
    applyChange(worldWith(facts), actor, change, needs);
    return 'accepted';
  } catch (error) {
    if (error instanceof Objection) return error.grounds.kind;
    throw error;
  }
}

const roleInA = (world, person, moment = NOW) => standingIn(world, person, locations[0], moment).role;

describe('roles', () => {
  test('an owner is not demoted or unset, and cannot step down', () => {
    const assignments = [channelAdmin, given(owner, 'member', A)];
    for (const kind of ['demote', 'unset'])
      expect(verdict({ assignments }, { kind, person: owner, scope: A })).toBe('owner untouchable');
    expect(verdict({}, { kind: 'step down', scope: A }, owner)).toBe('owner untouchable');
  });

  test('a server admin does not hide another’s role under a temporary one', () => {
    const assignments = [serverAdmin, given(bo, 'admin', SERVER)];
    const change = { kind: 'assign', person: bo, role: 'member', until: 2000, scope: SERVER };
    expect(verdict({ assignments }, change)).toBe('only owner');
  });

  test('only an owner leaves a server admin’s role to someone who holds it through Discord anyway', () => {
    const change = { kind: 'assign', person: memberWith('bo', ['managers']), role: 'admin', scope: SERVER };
    expect(verdict({ assignments: [serverAdmin] }, change)).toBe('only owner');
  });

  test('someone who is muted in one of its channels is not admin of the category', () => {
    const mappings = [mapped('red', 'admin', CATEGORY), mapped('blue', 'guest', A)];
    const change = { kind: 'assign', person: bo, role: 'contributor', scope: CATEGORY };
    expect(verdict({ assignments: [], mappings }, change, memberWith('ann', ['red', 'blue']))).toBe(
      'not admin throughout',
    );
  });

  test('a spell as server admin does not let a channel’s admin lower a fellow admin', () => {
    const assignments = [channelAdmin, { ...serverAdmin, ...briefly }, given(bo, 'admin', A)];
    expect(verdict({ assignments }, { kind: 'demote', person: bo, scope: A })).toBe('fellow admin');
  });

  test('an admin takes back what they gave, although the person is admin of the category', () => {
    const bos = [given(bo, 'member', A, { by: 'ann' }), given(bo, 'admin', A, { by: 'ann', ...briefly })];
    const assignments = [channelAdmin, given(bo, 'admin', CATEGORY), ...bos];
    expect(verdict({ assignments }, { kind: 'demote', person: bo, scope: A })).toBe('accepted');
  });

  test.each([
    ['switched off', { skillsOff: [{ skill: 'calendar', scope: SERVER, ...byOwner }] }],
    ['confined to another channel', { confinements: [{ skill: 'calendar', channelIds: ['b'], ...byOwner }] }],
  ])('nobody grants what they lack while its skill is %s', (_, policy) => {
    const rules = [denied(user(ann), 'delete:event', A)];
    expect(verdict({ ...policy, rules }, { kind: 'assign', person: bo, role: 'admin', scope: A })).toBe('lacks');
  });

  test('stepping down again leaves a ceiling, which lifts nobody above the default role', () => {
    const assignments = [given(ann, 'member', A, { by: 'ann' }), given(ann, 'contributor', A, briefly)];
    const after = applyChange(worldWith({ assignments }), ann, { kind: 'step down', scope: A }, needs);
    expect(roleInA({ ...after, policy: { ...after.policy, defaultRole: 'guest' } }, ann)).toBe('guest');
  });

  test('stepping down from a role of one’s own leaves a member, also where newcomers are guests', () => {
    const after = applyChange(worldWith({ defaultRole: 'guest' }), ann, { kind: 'step down', scope: A }, needs);
    expect(roleInA(after, ann)).toBe('member');
  });

  test('a server admin who steps down also gives up their role in that channel', () => {
    const before = worldWith({ assignments: [serverAdmin, channelAdmin] });
    const after = applyChange(before, ann, { kind: 'step down', scope: A }, needs);
    expect(locations.map((location) => standingIn(after, ann, location).role)).toEqual(['member', 'member', 'member']);
  });

  test('a temporary member is one although a ceiling lies beneath, also where newcomers are guests', () => {
    const assignments = [given(ann, 'member', A, { by: 'ann' }), given(ann, 'member', A, briefly)];
    const world = worldWith({ assignments, defaultRole: 'guest' });
    expect([roleInA(world, ann), roleInA(world, ann, 2000)]).toEqual(['member', 'guest']);
    expect(standingIn(world, ann, locations[0]).source).toMatchObject({ assignment: briefly });
  });

  test('extending a fellow admin’s role gives no right to end it', () => {
    const before = worldWith({ assignments: [channelAdmin, given(bo, 'admin', A, briefly)] });
    const extension = { kind: 'assign', person: bo, role: 'admin', until: 3000, scope: A };
    const { assignments } = applyChange(before, ann, extension, needs);
    expect(verdict({ assignments }, { kind: 'demote', person: bo, scope: A })).toBe('fellow admin');
  });

  test('someone who is a member in one of its channels is not admin of the category', () => {
    const assignments = [given(ann, 'admin', CATEGORY), given(ann, 'member', A)];
    const change = { kind: 'assign', person: bo, role: 'contributor', scope: CATEGORY };
    expect(verdict({ assignments }, change)).toBe('not admin throughout');
  });

  test('a muted person who is demoted keeps no higher role for when they are unmuted', () => {
    const assignments = [given(bo, 'contributor', A), given(bo, 'admin', A, briefly)];
    const before = worldWith({ assignments, mappings: [mapped('blue', 'guest', A)] });
    const after = applyChange(before, owner, { kind: 'demote', person: memberWith('bo', ['blue']), scope: A }, needs);
    expect(roleInA(after, bo, 2000)).toBe('member');
  });

  test('a change that does nothing is refused', () => {
    const assignments = [channelAdmin, given(bo, 'contributor', A)];
    expect(verdict({ assignments }, { kind: 'assign', person: bo, role: 'contributor', scope: A })).toBe('already');
    expect(verdict({}, { kind: 'unset', person: bo, scope: A })).toBe('nothing to remove');
    expect(verdict({}, { kind: 'map', discordRoleId: 'red', scope: A })).toBe('nothing to remove');
    expect(verdict({}, { kind: 'map', discordRoleId: 'red', role: 'member', scope: A })).toBe('already');
    expect(verdict({}, { kind: 'map', discordRoleId: 'managers', role: 'member', scope: A })).toBe('overruled');
    expect(verdict({}, { kind: 'reset', scope: A })).toBe('nothing to remove');
  });
});

describe('a temporary admin', () => {
  const assignments = [{ ...serverAdmin, expiresAt: 3000 }];

  test.each([
    { kind: 'map', discordRoleId: 'red', role: 'guest' },
    { kind: 'default role', role: 'guest' },
    adding({ kind: 'deny', subject: user(bo) }, 'chat', SERVER),
    { kind: 'remove rule', number: 1 },
    { kind: 'switch', skill: 'calendar', on: false },
    { kind: 'confine', skill: 'calendar', channelIds: ['a'] },
  ])('makes no change of the kind $kind', (change) => {
    const rules = [denied(user(bo), 'config:calendar', SERVER, byAnn)];
    expect(verdict({ assignments, rules }, { scope: SERVER, ...change })).toBe('temporary');
  });

  test('lifts no guest for good, even one who gains no permission by it today', () => {
    const facts = { assignments: [...assignments, given(bo, 'guest', A)], rules: [denied(user(bo), 'chat', A)] };
    expect(verdict(facts, { kind: 'unset', person: bo, scope: A })).toBe('temporary');
  });

  test('takes their grants along when their role is shortened, or they step down', () => {
    const promotion = { kind: 'assign', person: bo, role: 'contributor', scope: A };
    const granted = applyChange(worldWith({ assignments }), ann, promotion, needs);
    const shortening = { kind: 'assign', person: ann, role: 'admin', until: 2000, scope: SERVER };
    const shortened = applyChange(granted, owner, shortening, needs);
    expect([roleInA(shortened, bo, 1999), roleInA(shortened, bo, 2000)]).toEqual(['contributor', 'member']);
    expect(roleInA(applyChange(granted, ann, { kind: 'step down', scope: A }, needs), bo)).toBe('member');
  });
});

describe('an operator in support mode', () => {
  test('gives themselves no role', () => {
    expect(verdict({}, { kind: 'assign', person: operator, role: 'member', scope: A }, operator)).toBe('self');
  });

  test('grants nothing that they would keep as a plain member', () => {
    expect(verdict({}, adding({ kind: 'allow', subject: holders('red') }, 'delete:event'), operator)).toBe('self');
    const change = { kind: 'default role', role: 'member', scope: SERVER };
    expect(verdict({ defaultRole: 'guest' }, change, { ...operator, absent: true })).toBe('self');
  });
});

describe('mappings', () => {
  test('only an owner makes or ends a mapping to server admin, also where Discord gives as much', () => {
    const change = { kind: 'map', discordRoleId: 'managers', scope: SERVER };
    const assignments = [serverAdmin];
    expect(verdict({ assignments }, { ...change, role: 'admin' })).toBe('only owner');
    expect(verdict({ assignments, mappings: [mapped('managers', 'admin', SERVER)] }, change)).toBe('only owner');
  });

  test('a channel’s admin ends a mapping to admin only if they made it', () => {
    const change = { kind: 'map', discordRoleId: 'red', scope: A };
    expect(verdict({ mappings: [mapped('red', 'admin', A, byAnn)] }, change)).toBe('accepted');
    expect(verdict({ mappings: [mapped('red', 'admin', A)] }, change)).toBe('fellow admin');
  });

  test('a channel’s admin neither mutes those who are admins by a mapping, nor unmutes whom the owner muted', () => {
    const change = { kind: 'map', discordRoleId: 'blue', scope: A };
    expect(verdict({ mappings: [mapped('red', 'admin', A)] }, { ...change, role: 'guest' })).toBe('fellow admin');
    expect(verdict({ mappings: [mapped('blue', 'guest', A)] }, change)).toBe('higher authority');
  });

  test('nobody grants what they lack through a mapping', () => {
    const change = { kind: 'map', discordRoleId: 'red', role: 'contributor', scope: A };
    expect(verdict({ rules: [denied(user(ann), 'create:event', A)] }, change)).toBe('lacks');
  });

  test('nobody grants what they lack through the default role', () => {
    const facts = { assignments: [serverAdmin], defaultRole: 'guest', rules: [denied(user(ann), 'chat', SERVER)] };
    expect(verdict(facts, { kind: 'default role', role: 'member', scope: SERVER })).toBe('lacks');
  });

  test('a server has at most 300 mappings', () => {
    const many = (length) => ({ mappings: Array.from({ length }, (_, id) => mapped(`role ${id}`, 'member', B)) });
    const change = { kind: 'map', discordRoleId: 'red', role: 'contributor', scope: A };
    expect([verdict(many(299), change), verdict(many(300), change)]).toEqual(['accepted', 'too many']);
  });
});

describe('rules', () => {
  const denying = (subject, people = []) => adding({ kind: 'deny', subject }, 'create:event', A, people);
  const withBo = [channelAdmin, given(bo, 'admin', A)];

  test.each([
    ['an assignment', { assignments: withBo }, 'server'],
    ['the installation’s list of people', { admins: ['bo'] }, 'server'],
    ['the installation’s list of Discord roles', { admins: ['red'] }, 'red'],
    ['a mapping', { mappings: [mapped('red', 'admin', A)] }, 'red'],
    ['Manage Server', { usesDiscordPermissions: true }, 'managers'],
  ])('a channel’s admin denies no Discord role that is held by an admin through %s', (_, facts, id) => {
    expect(verdict({ usesDiscordPermissions: false, ...facts }, denying(holders(id)))).toBe('fellow admin');
  });

  test('only an owner denies a server admin, or keeps something for owners', () => {
    const assignments = [serverAdmin, given(bo, 'admin', SERVER)];
    expect(verdict({ assignments }, denying(user(bo), [bo]))).toBe('only owner');
    expect(verdict({ assignments }, adding({ kind: 'require role', role: 'owner' }, 'chat'))).toBe('only owner');
  });

  test('no rule names an owner, allows its own maker, or allows a whole skill', () => {
    const allowing = (person) => adding({ kind: 'allow', subject: user(person) }, 'delete:event', A, [person]);
    expect(verdict({}, denying(user(owner), [owner]))).toBe('owner untouchable');
    expect(verdict({}, allowing(ann))).toBe('self');
    expect(verdict({}, { ...allowing(bo), target: { kind: 'skill', name: 'calendar' } })).toBe('skill only restricts');
  });

  test('an admin whose role lies under a temporary one cannot be blocked', () => {
    const assignments = [...withBo, given(bo, 'member', A, briefly)];
    const block = { ...denying(user(bo), [bo]), target: { kind: 'everything', name: '' } };
    expect(verdict({ assignments }, block, owner)).toBe('blocks admin');
  });

  test('nobody grants what they lack by removing a rule, or in one channel of a category', () => {
    const rules = [denied(user(bo), 'create:event', A, byAnn), denied(user(ann), 'create:event', A)];
    expect(verdict({ rules }, { kind: 'remove rule', number: 1, scope: A })).toBe('lacks');
    const change = adding({ kind: 'allow', subject: holders('red') }, 'create:event', CATEGORY);
    expect(verdict({ assignments: [given(ann, 'admin', CATEGORY)], rules }, change)).toBe('lacks');
  });

  test('what the owner required is not lifted, replaced or got round by an allow', () => {
    const rules = [{ kind: 'require role', role: 'admin', target: permission('create:event'), scope: A, ...byOwner }];
    const changes = [
      { kind: 'remove rule', number: 1, scope: A },
      adding({ kind: 'require role', role: 'member' }, 'create:event'),
      adding({ kind: 'allow', subject: holders('red') }, 'create:event'),
    ];
    for (const change of changes) expect(verdict({ rules }, change)).toBe('higher authority');
  });

  test('the owner’s allow is neither removed nor turned into a deny', () => {
    const rules = [{ ...denied(user(bo), 'create:event', A), kind: 'allow' }];
    expect(verdict({ rules }, { kind: 'remove rule', number: 1, scope: A })).toBe('higher authority');
    expect(verdict({ rules }, denying(user(bo), [bo]))).toBe('higher authority');
  });

  test('a rule that matters only to those who hold a required Discord role has an effect', () => {
    const vetted = { kind: 'require discord role', discordRoleId: 'blue', target: permission('create:event') };
    const rules = [{ ...vetted, scope: SERVER, ...byOwner }];
    expect(verdict({ rules }, adding({ kind: 'require role', role: 'member' }, 'create:event'))).toBe('accepted');
  });

  test('nobody removes a rule that binds them, although an equal set it', () => {
    const rules = [denied(user(ann), 'chat', A, { ...byAnn, by: 'bo' })];
    expect(verdict({ rules }, { kind: 'remove rule', number: 1, scope: A })).toBe('binds you');
  });

  test('another channel’s rule is not removed by its number', () => {
    const rules = [denied(user(bo), 'chat', B, byAnn)];
    expect(verdict({ rules }, { kind: 'remove rule', number: 1, scope: A })).toBe('nothing to remove');
  });

  test('a server has at most 300 rules', () => {
    const many = (length) => ({ rules: Array.from({ length }, (_, id) => denied(user({ id }), 'chat', B)) });
    const change = denying(user(bo), [bo]);
    expect([verdict(many(299), change), verdict(many(300), change)]).toEqual(['accepted', 'too many']);
  });
});

describe('skills', () => {
  const assignments = [serverAdmin];
  const confining = (channelIds) => ({ kind: 'confine', skill: 'calendar', channelIds, scope: SERVER });
  const switching = (on) => ({ kind: 'switch', skill: 'calendar', on, scope: A });

  test('a server admin does not widen or end the owner’s confinement', () => {
    const confinements = [{ skill: 'calendar', channelIds: ['a'], scope: SERVER, ...byOwner }];
    for (const channelIds of [['a', 'b'], []])
      expect(verdict({ assignments, confinements }, confining(channelIds))).toBe('higher authority');
  });

  test('a switch or confinement that does nothing is refused', () => {
    const skillsOff = [{ skill: 'calendar', scope: A, ...byAnn }];
    expect(verdict({ skillsOff }, switching(false))).toBe('skill off');
    expect(verdict({}, switching(true))).toBe('skill on');
    expect(verdict({ assignments }, confining([]))).toBe('nothing to remove');
  });
});
