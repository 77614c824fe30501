import fc from 'fast-check';
import { DEFAULT_POLICY } from '../../src/access/policy.js';

// A small server in which every kind of fact has a fair chance to meet every other.

export const NOW = 1000;
export const MOMENTS = [NOW, 2000, 3000, 4000];

export const server = {
  id: 'server',
  name: 'Server',
  ownerId: 'owner',
  roles: [
    { id: 'server', name: '@everyone', powers: [] },
    { id: 'red', name: 'Red', powers: [] },
    { id: 'blue', name: 'Blue', powers: [] },
    { id: 'managers', name: 'Managers', powers: ['manageServer'] },
    { id: 'keepers', name: 'Keepers', powers: ['manageChannels'] },
  ],
  channels: [
    { id: 'category', name: 'Category', kind: 'category', categoryId: null },
    { id: 'a', name: 'a', kind: 'channel', categoryId: 'category' },
    { id: 'b', name: 'b', kind: 'channel', categoryId: 'category' },
    { id: 'c', name: 'c', kind: 'channel', categoryId: null },
  ],
};

export const locations = server.channels
  .filter(({ kind }) => kind === 'channel')
  .map(({ id, categoryId }) => ({ serverId: 'server', categoryId, channelId: id }));

export const needs = [
  { permission: 'query:calendar', least: 'guest', locked: false, skill: 'calendar' },
  { permission: 'create:event', least: 'contributor', locked: false, skill: 'calendar' },
  { permission: 'create:event', least: 'contributor', locked: false, skill: 'calendar', action: 'calendar.create' },
  { permission: 'delete:event', least: 'admin', locked: false, skill: 'calendar' },
  { permission: 'chat', least: 'member', locked: false, skill: 'assistant' },
  { permission: 'config:calendar', least: 'owner', locked: false, skill: 'calendar' },
  { permission: 'admin:permissions', least: 'admin', locked: true },
];

export const USERS = ['ann', 'bo', 'cy'];

export const memberWith = (id, held) => ({
  id,
  name: id,
  roleIds: ['server', ...held],
  powers: server.roles.flatMap((role) => (held.includes(role.id) ? role.powers : [])),
});

export const user = fc.constantFrom(...USERS);
export const givenRole = fc.constantFrom('guest', 'member', 'contributor', 'admin', 'admin');
export const discordRole = fc.constantFrom('red', 'blue');
export const heldRoles = fc.oneof(
  { weight: 5, arbitrary: fc.subarray(['red', 'blue', 'keepers']) },
  { weight: 1, arbitrary: fc.subarray(['red', 'managers']) },
);
export const expiry = fc.constantFrom(null, null, 2000, 3000);
export const scope = fc.constantFrom(
  { kind: 'channel', id: 'a' },
  { kind: 'channel', id: 'a' },
  { kind: 'channel', id: 'b' },
  { kind: 'category', id: 'category' },
  { kind: 'server', id: 'server' },
);
export const target = fc.constantFrom(
  { kind: 'permission', name: 'create:event' },
  { kind: 'permission', name: 'delete:event' },
  { kind: 'permission', name: 'config:calendar' },
  { kind: 'permission', name: 'admin:permissions' },
  { kind: 'action', name: 'calendar.create' },
  { kind: 'skill', name: 'calendar' },
);

const record = (shape) => fc.record(shape, { noNullPrototype: true });

const subject = fc.oneof(
  user.map((id) => ({ kind: 'user', id })),
  discordRole.map((id) => ({ kind: 'discord role', id })),
);
export const terms = fc.oneof(
  record({ kind: fc.constantFrom('allow', 'deny'), subject }),
  record({ kind: fc.constant('require role'), role: givenRole }),
  record({ kind: fc.constant('require discord role'), discordRoleId: discordRole }),
);

const byOwner = { by: 'owner', at: 0, authority: 'owner' };
const distinct = (arbitrary, maxLength, key) => fc.uniqueArray(arbitrary, { maxLength, selector: key });

export const world = record({
  assignments: distinct(
    record({ scope, userId: user, role: givenRole, expiresAt: expiry }),
    7,
    (each) => `${each.scope.id} ${each.userId} ${!each.expiresAt}`,
  ),
  mappings: distinct(
    record({ scope, discordRoleId: discordRole, role: givenRole }),
    3,
    (each) => each.scope.id + each.discordRoleId,
  ),
  rules: distinct(
    record({ scope, target, terms }),
    6,
    (each) => each.scope.id + each.target.name + (each.terms.subject?.id ?? each.terms.kind),
  ),
  skillsOff: fc.oneof({ weight: 5, arbitrary: fc.constant([]) }, { weight: 1, arbitrary: scope.map((each) => [each]) }),
  defaultRole: fc.constantFrom('member', 'member', 'guest'),
  usesDiscordPermissions: fc.boolean(),
}).map(({ assignments, mappings, rules, skillsOff, ...settings }) => ({
  now: NOW,
  listed: { owners: [], admins: [], contributors: [] },
  server,
  assignments: assignments.map((each) => ({ ...each, by: 'owner', at: 0, sponsorId: null })),
  policy: {
    ...DEFAULT_POLICY,
    ...settings,
    mappings: mappings.map((each) => ({ ...each, ...byOwner })),
    rules: rules.map(({ terms, ...rule }, index) => ({ ...rule, ...terms, ...byOwner, number: index + 1 })),
    lastRuleNumber: rules.length,
    skillsOff: skillsOff.map((scope) => ({ scope, skill: 'calendar', ...byOwner })),
  },
}));
