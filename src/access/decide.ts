import type { Member } from './directory.js';
import { type Need, OPEN_TO_ALL, OWN_DM_PERMISSIONS } from './permissions.js';
import { covers, type Rule, type Subject, type Target, WIDEST_FIRST } from './policy.js';
import type { Facts, Standing } from './resolve.js';
import { atLeast, type Role } from './roles.js';

export type Reason =
  | { kind: 'open' | 'owner' | 'table' | 'own dm' | 'not served' | 'blocked everywhere' }
  | { kind: 'skill off'; skill: string }
  | { kind: 'confined'; skill: string; channelIds: readonly string[] }
  | { kind: 'rule'; rule: Rule };

export interface Decision {
  allowed: boolean;
  /** The fact that decided. */
  reason: Reason;
  /** The least role by the deciding rule, else by the table. */
  needed: Role;
}

export const names = ({ kind, id }: Subject, member: Member): boolean =>
  kind === 'user' ? id === member.id : member.roleIds.includes(id);

export function aimsAt({ kind, name }: Target, need: Need): boolean {
  return kind === 'everything' || need[kind] === name;
}

function skillBarrier({ policy, location }: Facts, { skill }: Need): Reason | undefined {
  if (!skill) return undefined;
  if (policy.skillsOff.some((off) => off.skill === skill && covers(off.scope, location)))
    return { kind: 'skill off', skill };
  const channelIds = policy.confinements.find((confinement) => confinement.skill === skill)?.channelIds;
  return channelIds?.every((id) => id !== location.channelId) ? { kind: 'confined', skill, channelIds } : undefined;
}

/** Whether a skill is switched on in a place, whoever asks. */
export const skillWorks = (facts: Facts, skill: string): boolean =>
  !skillBarrier(facts, { permission: OPEN_TO_ALL, least: 'guest', locked: false, skill });

function meets(rule: Rule, member: Member, role: Role): boolean {
  if (rule.kind === 'require role') return atLeast(role, rule.role);
  return rule.kind !== 'require discord role' || atLeast(role, 'admin') || member.roleIds.includes(rule.discordRoleId);
}

const isLeastRole = (rule: Rule, target: Target['kind']) => rule.kind === 'require role' && rule.target.kind === target;

function decidingRule({ policy, location, member }: Facts, role: Role, need: Need): [Rule, boolean] | undefined {
  const rules = policy.rules.filter(({ scope, target }) => covers(scope, location) && aimsAt(target, need));
  if (!rules.length) return undefined;
  const deny = rules.find((rule) => rule.kind === 'deny' && names(rule.subject, member));
  if (deny) return [deny, false];

  let met: Rule | undefined;
  for (const kind of WIDEST_FIRST) {
    const inScope = rules.filter(({ scope }) => scope.kind === kind);
    const allow = inScope.find(
      (rule) => rule.kind === 'allow' && rule.target.kind !== 'skill' && names(rule.subject, member),
    );
    if (allow) return [allow, true];
    const forAction = inScope.find((rule) => isLeastRole(rule, 'action'));
    const unmet = inScope.find((rule) => !(forAction && isLeastRole(rule, 'permission')) && !meets(rule, member, role));
    if (unmet) return [unmet, false];
    met = forAction ?? inScope.find((rule) => isLeastRole(rule, 'permission')) ?? met;
  }
  return met && [met, true];
}

/** Whether a person may do a thing in a place. Enforcement, `why`, help, the audit log and the API all ask here. */
export function decide(facts: Facts, { role, source }: Standing, need: Need): Decision {
  const verdict = (allowed: boolean, reason: Reason, needed = need.least): Decision => ({ allowed, reason, needed });
  if (source.kind === 'absent' || source.kind === 'inactive') return verdict(false, { kind: 'not served' });
  const isOpen = need.permission === OPEN_TO_ALL;
  if (isOpen && need.locked) return verdict(true, { kind: 'open' });

  if (!need.locked) {
    const barrier = skillBarrier(facts, need);
    if (barrier) return verdict(false, barrier);
    // Anyone can own a server, so an operator's block must reach owners too.
    if (facts.blockedEverywhere && !facts.listed.owners.includes(facts.member.id)) {
      return verdict(false, { kind: 'blocked everywhere' });
    }
  }
  if (role === 'owner') return verdict(true, { kind: 'owner' });

  const ruling = need.locked ? undefined : decidingRule(facts, role, need);
  if (ruling) {
    const [rule, allowed] = ruling;
    return verdict(allowed, { kind: 'rule', rule }, rule.kind === 'require role' ? rule.role : need.least);
  }
  if (isOpen) return verdict(true, { kind: 'open' });
  if (source.kind === 'dm' && OWN_DM_PERMISSIONS.has(need.permission)) return verdict(true, { kind: 'own dm' });
  return verdict(atLeast(role, need.least), { kind: 'table' });
}
