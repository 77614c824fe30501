import { aimsAt, type Decision, decide, names } from '../decide.js';
import type { Need } from '../permissions.js';
import { type Location, type Rule, type RuleTerms, sameScope, type Target } from '../policy.js';
import { atLeast } from '../roles.js';
import { allSkillsOn, judge, type Mandate, outranks, refuseLacking, refuseTemporary, signature } from './judge.js';
import { adminHolders } from './mapping.js';
import { Objection } from './objection.js';
import { factsIn, locationsIn, momentsOf, type Someone, standIn, standingIn, type World } from './world.js';

const MAX_RULES = 300;

interface Trial {
  need: Need;
  location: Location;
  was: Decision;
  will: Decision;
}

/** A rule outlasts today's roles, so it is tried on those whom it names in every role that they could come to hold. */
function* trials(
  { world, scope, needs }: Mandate,
  after: World,
  rule: Rule,
  people: readonly Someone[],
): Generator<Trial> {
  const subject = 'subject' in rule ? rule.subject : undefined;
  const named =
    people.find(({ id }) => id === subject?.id) ??
    (subject?.kind === 'user' ? standIn(world, subject.id) : standIn(world, 'holder', subject ? [subject.id] : []));
  const required = [rule, ...world.policy.rules].flatMap((each) =>
    each.kind === 'require discord role' ? each.discordRoleId : [],
  );
  for (const person of [named, { ...named, roleIds: [...named.roleIds, ...required] }]) {
    for (const location of locationsIn(world, scope)) {
      const [before, later] = [
        factsIn(allSkillsOn(world), person, location),
        factsIn(allSkillsOn(after), person, location),
      ];
      for (const role of ['admin', 'contributor', 'member', 'guest'] as const) {
        const standing = { role, source: { kind: 'default' as const }, serverWide: false };
        for (const need of needs)
          yield { need, location, was: decide(before, standing, need), will: decide(later, standing, need) };
      }
    }
  }
}

function refuseLifting({ actor, authority }: Mandate, rule: Rule): void {
  if (authority === 'owner') return;
  if (rule.kind === 'deny' && names(rule.subject, actor)) throw new Objection({ kind: 'binds you', rule });
  if (outranks(rule.authority, authority)) throw new Objection({ ...rule, kind: 'higher authority' });
}

/** Only what the rule is aimed at can change, which keeps the judgement small. */
function aimed(mandate: Mandate, target: Target): Mandate {
  return { ...mandate, needs: mandate.needs.filter((need) => !need.locked && aimsAt(target, need)) };
}

function judgeRule(mandate: Mandate, after: World, rule: Rule, people: readonly Someone[]): void {
  if (mandate.authority === 'owner') return;
  for (const { need, location, was, will } of trials(mandate, after, rule, people)) {
    if (was.allowed || !will.allowed) continue;
    if (was.reason.kind === 'rule') refuseLifting(mandate, was.reason.rule);
    refuseLacking(mandate, location, [need]);
  }
  const { world } = mandate;
  const strangers = [...new Set([...world.assignments.map(({ userId }) => userId), ...world.listed.admins])]
    .filter((id) => !people.some((person) => person.id === id))
    .map((id) => standIn(world, id));
  judge(mandate, after, [...people, ...strangers, ...adminHolders(world)]);
}

function refuseForPerson(mandate: Mandate, rule: Rule, person: Someone): void {
  const { world, actor, scope, authority } = mandate;
  const standings = momentsOf([world], person.id).flatMap((moment) =>
    locationsIn(world, scope).map((location) => standingIn(world, person, location, moment)),
  );
  if (standings.some(({ role }) => role === 'owner')) throw new Objection({ kind: 'owner untouchable' });
  if (rule.target.kind === 'everything' && standings.some(({ role }) => atLeast(role, 'admin'))) {
    throw new Objection({ kind: 'blocks admin' });
  }
  if (person.id === actor.id) {
    if (rule.kind === 'allow') throw new Objection({ kind: 'self' });
  } else if (rule.kind === 'deny' && authority !== 'owner' && standings.some(({ serverWide }) => serverWide)) {
    throw new Objection({ kind: 'only owner' });
  }
}

/** Whether a new rule takes an old one's place: the other verdict for the same subject, or another least role. */
function replaces(rule: Rule, old: Rule): boolean {
  if (!sameScope(rule.scope, old.scope) || rule.target.kind !== old.target.kind || rule.target.name !== old.target.name)
    return false;
  if ('subject' in rule) return 'subject' in old && old.subject.id === rule.subject.id;
  return rule.kind === 'require role' && old.kind === 'require role';
}

/** `people` are the members whom the rule names, and for a Discord role, the admins who might hold it. */
export function addRule(wide: Mandate, terms: RuleTerms, target: Target, people: readonly Someone[]): World {
  const mandate = aimed(wide, target);
  const { world, authority } = mandate;
  const { policy } = world;
  refuseTemporary(mandate);
  if (!mandate.needs.length) throw new Objection({ kind: 'locked' });
  if (terms.kind === 'allow' && target.kind === 'skill') throw new Objection({ kind: 'skill only restricts' });
  if (terms.kind === 'require role' && terms.role === 'owner' && authority !== 'owner')
    throw new Objection({ kind: 'only owner' });

  const rule: Rule = { ...terms, ...signature(mandate), target, number: policy.lastRuleNumber + 1 };
  const person = people.find(({ id }) => 'subject' in rule && id === rule.subject.id);
  if (person) refuseForPerson(mandate, rule, person);
  const replaced = policy.rules.filter((old) => replaces(rule, old));
  for (const old of replaced) refuseLifting(mandate, old);
  const rules = [...policy.rules.filter((old) => !replaced.includes(old)), rule];
  if (rules.length > MAX_RULES) throw new Objection({ kind: 'too many', limit: MAX_RULES });
  const after = { ...world, policy: { ...policy, rules, lastRuleNumber: rule.number } };

  const tried = [...trials(mandate, after, rule, people)];
  if (tried.every(({ was, will }) => was.allowed === will.allowed)) {
    const telling = tried.find(({ was }) => was.reason.kind === 'rule' && !was.allowed) ?? tried[0];
    if (telling) throw new Objection({ kind: 'no effect', decision: telling.was });
  }
  judgeRule(mandate, after, rule, people);
  return after;
}

export function removeRule(wide: Mandate, rule: Rule): World {
  const mandate = aimed(wide, rule.target);
  const { world } = mandate;
  refuseTemporary(mandate);
  refuseLifting(mandate, rule);
  const after = { ...world, policy: { ...world.policy, rules: world.policy.rules.filter((each) => each !== rule) } };
  judgeRule(mandate, after, rule, []);
  return after;
}

/** Removes those of a scope's rules that the actor could remove one by one. */
export function resetRules(mandate: Mandate): World {
  let { world } = mandate;
  let objection = new Objection({ kind: 'nothing to remove' });
  for (const rule of world.policy.rules.filter(({ scope }) => sameScope(scope, mandate.scope))) {
    try {
      world = removeRule({ ...mandate, world }, rule);
    } catch (error) {
      if (!(error instanceof Objection)) throw error;
      objection = error;
    }
  }
  if (world === mandate.world) throw objection;
  return world;
}
