import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decide } from '../../src/access/decide.js';
import { factsIn } from '../../src/access/delegation/world.js';
import { OPEN_TO_ALL } from '../../src/access/permissions.js';
import { DEFAULT_POLICY } from '../../src/access/policy.js';
import { resolve } from '../../src/access/resolve.js';
import { heldRoles, locations, MOMENTS, memberWith, NOW, needs, server, USERS, world } from './worlds.js';

// The order of precedence written a second time, step by step from docs/roles.md, sharing no code with the product.

const LADDER = ['guest', 'member', 'contributor', 'admin', 'owner'];
const reaches = (role, least) => LADDER.indexOf(role) >= LADDER.indexOf(least);
const widestFirst = (location) => [location.serverId, location.categoryId, location.channelId];

function expectedRole({ policy, assignments, listed }, member, location, now) {
  if (member.id === 'owner') return 'owner';
  const assignedIn = (id) => {
    const theirs = assignments.filter((each) => each.userId === member.id && each.scope.id === id);
    return (theirs.find((each) => each.expiresAt > now) ?? theirs.find((each) => !each.expiresAt))?.role;
  };
  const mappedIn = (id) =>
    policy.mappings
      .filter((each) => each.scope.id === id && member.roleIds.includes(each.discordRoleId))
      .map(({ role }) => role);
  const has = (power) => policy.usesDiscordPermissions && member.powers.includes(power);
  const isListed = (ids) => [member.id, ...member.roleIds].some((id) => ids.includes(id));
  if (
    isListed(listed.admins) ||
    has('manageServer') ||
    [assignedIn('server'), ...mappedIn('server')].includes('admin')
  ) {
    return 'admin';
  }
  const assigned = widestFirst(location).map(assignedIn).findLast(Boolean);
  const mapped = widestFirst(location).flatMap(mappedIn);
  if (mapped.includes('guest') && assigned !== 'admin') return 'guest';
  if (has('manageChannels') || isListed(listed.contributors)) mapped.push('contributor');
  return assigned ?? LADDER.findLast((role) => mapped.includes(role)) ?? policy.defaultRole;
}

function expectedVerdict({ policy }, member, role, location, need) {
  if (need.locked) return reaches(role, need.least);
  const places = widestFirst(location);
  if (policy.skillsOff.some((off) => off.skill === need.skill && places.includes(off.scope.id))) return false;
  if (role === 'owner') return true;
  const rules = policy.rules.filter(
    (rule) => places.includes(rule.scope.id) && [need.permission, need.action, need.skill].includes(rule.target.name),
  );
  const naming = (kind) => (rule) => rule.kind === kind && [member.id, ...member.roleIds].includes(rule.subject.id);
  if (rules.some(naming('deny'))) return false;
  let leastRoleMet = false;
  for (const place of places) {
    const here = rules.filter((rule) => rule.scope.id === place);
    if (here.some((rule) => naming('allow')(rule) && rule.target.kind !== 'skill')) return true;
    const leastFor = (kind) => here.find((rule) => rule.kind === 'require role' && rule.target.kind === kind)?.role;
    const least = leastFor('action') ?? leastFor('permission');
    if ([least, leastFor('skill')].some((each) => each && !reaches(role, each))) return false;
    const unvetted = here.some((rule) => rule.discordRoleId && !member.roleIds.includes(rule.discordRoleId));
    if (unvetted && role !== 'admin') return false;
    leastRoleMet ||= !!least;
  }
  return leastRoleMet || reaches(role, need.least);
}

const lists = fc.record({
  owners: fc.constant([]),
  admins: fc.subarray(['cy']),
  contributors: fc.subarray(['blue', 'bo']),
});

test('resolve and decide agree with a second reading of the order of precedence', () => {
  const agrees = (drawn, listed, held) => {
    const state = { ...drawn, listed };
    const disagreements = [];
    for (const member of ['owner', ...USERS].map((id) => memberWith(id, held))) {
      for (const location of locations) {
        for (const now of MOMENTS) {
          const facts = factsIn(state, member, location, now);
          const standing = resolve(facts);
          const role = expectedRole(state, member, location, now);
          const got = [standing.role, ...needs.map((need) => decide(facts, standing, need).allowed)];
          const wanted = [role, ...needs.map((need) => expectedVerdict(state, member, role, location, need))];
          if (got.join() !== wanted.join()) disagreements.push({ member: member.id, location, now, got, wanted });
        }
      }
    }
    expect(disagreements).toEqual([]);
  };
  fc.assert(fc.property(world, lists, heldRoles, agrees), { seed: 20_270_310, numRuns: 1500 });
});

test('someone who is not in the server holds nothing, whatever is stored', () => {
  const holdsNothing = (state) => {
    const facts = factsIn(state, { ...memberWith('ann', []), absent: true }, locations[0]);
    const standing = resolve(facts);
    expect([standing.role, needs.some((need) => decide(facts, standing, need).allowed)]).toEqual(['guest', false]);
  };
  fc.assert(fc.property(world, holdsNothing), { seed: 1, numRuns: 200 });
});

const factsOf = (id, more = {}) => ({
  ...factsIn(
    { now: NOW, listed: { owners: ['host'], admins: [], contributors: [] }, server, assignments: [] },
    memberWith(id, []),
    locations[0],
  ),
  policy: DEFAULT_POLICY,
  ...more,
});
const held = (facts, among = needs) =>
  among.filter((need) => decide(facts, resolve(facts), need).allowed).map(({ permission }) => permission);

test('in an inactive server not even the owner may do what is open to all', () => {
  const open = { permission: OPEN_TO_ALL, least: 'guest', locked: false };
  expect(held(factsOf('owner', { policy: { ...DEFAULT_POLICY, inactive: true } }), [open, ...needs])).toEqual([]);
});

test('an operator’s block leaves a server’s owner only what is locked, and does not reach whoever hosts the bot', () => {
  expect(held(factsOf('owner', { blockedEverywhere: true }))).toEqual(['admin:permissions']);
  expect(held(factsOf('host', { blockedEverywhere: true }))).toHaveLength(needs.length);
});

test('support mode and a temporary role are over at the very moment that they end', () => {
  const roleAt = (now, more) => resolve(factsOf('ann', { now, ...more })).role;
  const assignments = [{ scope: { kind: 'channel', id: 'a' }, userId: 'ann', role: 'admin', expiresAt: 2000 }];
  for (const more of [{ supportUntil: 2000 }, { assignments }])
    expect([roleAt(1999, more), roleAt(2000, more)]).toEqual(['admin', 'member']);
});

test('a named owner is none once somebody else owns the server in Discord', () => {
  const roleUnder = (discordOwnerId) =>
    resolve(factsOf('ann', { policy: { ...DEFAULT_POLICY, namedOwner: { userId: 'ann', discordOwnerId } } })).role;
  expect([roleUnder('owner'), roleUnder('an earlier owner')]).toEqual(['owner', 'member']);
});
