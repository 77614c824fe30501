import type { Member } from '../directory.js';
import type { Need } from '../permissions.js';
import type { Policy, RuleTerms, Scope, Target } from '../policy.js';
import type { GivenRole } from '../roles.js';
import { assign, demote, stepDown, unset } from './assigning.js';
import { mandateOf } from './judge.js';
import { remap, setDefaultRole } from './mapping.js';
import { Objection } from './objection.js';
import { addRule, removeRule, resetRules } from './ruling.js';
import { confineSkill, switchSkill } from './switching.js';
import type { Someone, World } from './world.js';

/** Every way in which an admin changes who may do what. */
export type AccessChange = { scope: Scope } & (
  | { kind: 'assign'; person: Member; role: GivenRole; until?: number }
  | { kind: 'demote' | 'unset'; person: Member }
  | { kind: 'step down' | 'reset' }
  | { kind: 'map'; discordRoleId: string; role?: GivenRole }
  | { kind: 'default role'; role: Policy['defaultRole'] }
  | { kind: 'add rule'; terms: RuleTerms; target: Target; people: readonly Member[] }
  | { kind: 'remove rule'; number: number }
  | { kind: 'switch'; skill: string; on: boolean }
  | { kind: 'confine'; skill: string; channelIds: readonly string[] }
);

/** The world as the change leaves it. Throws an `Objection` when the actor may not make it, or it would do nothing. */
export function applyChange(world: World, actor: Someone, change: AccessChange, needs: readonly Need[]): World {
  if (change.kind === 'step down') return stepDown(world, actor, change.scope);
  const mandate = mandateOf(world, actor, change.scope, needs);
  switch (change.kind) {
    case 'assign':
      return assign(mandate, change.person, change.role, change.until);
    case 'demote':
      return demote(mandate, change.person);
    case 'unset':
      return unset(mandate, change.person);
    case 'map':
      return remap(mandate, change.discordRoleId, change.role);
    case 'default role':
      return setDefaultRole(mandate, change.role);
    case 'add rule':
      return addRule(mandate, change.terms, change.target, change.people);
    case 'remove rule': {
      const rule = world.policy.rules.find(
        ({ number, scope }) => number === change.number && scope.id === change.scope.id,
      );
      if (!rule) throw new Objection({ kind: 'nothing to remove' });
      return removeRule(mandate, rule);
    }
    case 'reset':
      return resetRules(mandate);
    case 'switch':
      return switchSkill(mandate, change.skill, change.on);
    case 'confine':
      return confineSkill(mandate, change.skill, change.channelIds);
  }
}
