import { expect, test } from 'vitest';
import { DEFAULT_POLICY } from '../../src/access/policy.js';
import { prunePolicy } from '../../src/access/prune.js';

const inChannel = (id: string) => ({ scope: { kind: 'channel', id } });

/** A policy that says all it can about each of these channels and Discord roles. */
const about = (channelIds: string[], roleIds: string[]) => ({
  ...DEFAULT_POLICY,
  mappings: channelIds.flatMap((id) => roleIds.map((discordRoleId) => ({ ...inChannel(id), discordRoleId }))),
  rules: channelIds.flatMap((id) =>
    roleIds.map((roleId) => ({ ...inChannel(id), kind: 'allow', subject: { kind: 'discord role', id: roleId } })),
  ),
  skillsOff: channelIds.map(inChannel),
  confinements: [{ skill: 'calendar', channelIds }],
  routes: Object.fromEntries(channelIds.map((id, index) => [['errors', 'moderation'][index], id])),
  confidential: channelIds,
});

test('a policy forgets a deleted channel or Discord role, and nothing else', () => {
  const policy = about(['a', 'b'], ['red', 'blue']);
  expect(prunePolicy(policy, (id) => id === 'b')).toEqual(about(['a'], ['red', 'blue']));
  expect(prunePolicy(policy, (id) => id === 'blue')).toEqual(about(['a', 'b'], ['red']));
});
