import { isDeepStrictEqual } from 'node:util';
import type { Policy, Rule, Signed } from './policy.js';

/**
 * A policy without what it says of deleted channels and Discord roles; the same object when nothing goes.
 * A requirement or confinement that names one stays, since dropping it would open what was closed.
 */
export function prunePolicy(policy: Policy, isGone: (id: string) => boolean): Policy {
  const placed = ({ scope }: Signed) => scope.kind === 'server' || !isGone(scope.id);
  const aboutGoneRole = (rule: Rule) =>
    'subject' in rule && rule.subject.kind === 'discord role' && isGone(rule.subject.id);
  const pruned: Policy = {
    ...policy,
    mappings: policy.mappings.filter((mapping) => placed(mapping) && !isGone(mapping.discordRoleId)),
    rules: policy.rules.filter((rule) => placed(rule) && !aboutGoneRole(rule)),
    skillsOff: policy.skillsOff.filter(placed),
    confinements: policy.confinements.map((each) => ({
      ...each,
      channelIds: each.channelIds.filter((id) => !isGone(id)),
    })),
    routes: Object.fromEntries(Object.entries(policy.routes).filter(([, id]) => !isGone(id))),
    confidential: policy.confidential.filter((id) => !isGone(id)),
  };
  return isDeepStrictEqual(pruned, policy) ? policy : pruned;
}
