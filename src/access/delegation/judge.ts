import { decide } from '../decide.js';
import type { Need } from '../permissions.js';
import { AUTHORITIES, type Authority, type Location, type Scope } from '../policy.js';
import { resolve } from '../resolve.js';
import { atLeast, LEVELS } from '../roles.js';
import { Objection } from './objection.js';
import {
  adminEnds,
  authorityOf,
  factsIn,
  locationOf,
  locationsIn,
  momentsOf,
  type Someone,
  standingIn,
  type World,
} from './world.js';

/** Somebody's standing to make a change in one scope. */
export interface Mandate {
  world: World;
  actor: Someone;
  scope: Scope;
  /** Every permission and action there is. */
  needs: readonly Need[];
  /** What is left of their authority once all that is temporary has ended, or for a temporary admin, what it is now. */
  authority: Authority;
  /** For a temporary admin. */
  endsAt: number | undefined;
}

export function mandateOf(world: World, actor: Someone, scope: Scope, needs: readonly Need[]): Mandate {
  const endsAt = adminEnds(world, actor, scope);
  if (endsAt === world.now) throw new Objection({ kind: 'not admin throughout', scope });
  const judgedAt = endsAt === undefined ? Number.MAX_SAFE_INTEGER : world.now;
  return {
    world,
    actor,
    scope,
    needs,
    endsAt,
    authority: authorityOf(standingIn(world, actor, locationOf(world, scope), judgedAt)),
  };
}

export const outranks = (a: Authority, b: Authority): boolean => AUTHORITIES.indexOf(a) > AUTHORITIES.indexOf(b);

/** A skill that is off today may be on tomorrow, so switches hide nothing from the judgement. */
export const allSkillsOn = (world: World): World => ({
  ...world,
  policy: { ...world.policy, skillsOff: [], confinements: [] },
});

function accessOf(world: World, person: Someone, location: Location, moment: number, needs: readonly Need[]) {
  const facts = factsIn(allSkillsOn(world), person, location, moment);
  const standing = resolve(facts);
  return { ...standing, held: new Set(needs.filter((need) => decide(facts, standing, need).allowed)) };
}

/** Refuses to grant what the actor does not hold in that place. */
export function refuseLacking({ world, actor }: Mandate, location: Location, granted: readonly Need[]): void {
  if (!granted.length) return;
  const { held } = accessOf(world, actor, location, world.now, granted);
  const lacking = granted.find((need) => !held.has(need));
  if (lacking) throw new Objection({ kind: 'lacks', name: lacking.action ?? lacking.permission });
}

/** They made an admin if the person would be none without their doing. Giving a role again makes nobody. */
function madeAdmin({ world, actor }: Mandate, person: Someone, location: Location, moment: number): boolean {
  const others = ({ by, role }: { by: string | null; role: string }) => by !== actor.id || role !== 'admin';
  const without = {
    ...world,
    assignments: world.assignments.filter(others),
    policy: { ...world.policy, mappings: world.policy.mappings.filter(others) },
  };
  return standingIn(without, person, location, moment).role !== 'admin';
}

function judgeFor(mandate: Mandate, after: World, person: Someone, location: Location, moment: number): void {
  const { world, actor, needs, authority, endsAt } = mandate;
  const was = accessOf(world, person, location, moment, needs);
  const will = accessOf(after, person, location, moment, needs);
  const gained = [...will.held].filter((need) => !was.held.has(need));
  const raised = LEVELS[will.role] > LEVELS[was.role] || gained.length > 0;
  const lowered = LEVELS[will.role] < LEVELS[was.role] || [...was.held].some((need) => !will.held.has(need));

  if (person.id === actor.id) {
    if (raised) throw new Objection({ kind: 'self' });
    return;
  }
  if (was.serverWide !== will.serverWide) throw new Objection({ kind: 'only owner' });
  if (raised && endsAt !== undefined && moment >= endsAt) throw new Objection({ kind: 'temporary' });
  refuseLacking(mandate, location, gained);
  const fellowAdmin = atLeast(was.role, 'admin') && authority === 'channel admin';
  if (lowered && fellowAdmin && !madeAdmin(mandate, person, location, moment))
    throw new Objection({ kind: 'fellow admin' });
}

/**
 * Judges a change by its effect, whichever command makes it: on the actor and on each of these people,
 * in every place that it reaches, now and whenever something temporary ends.
 */
export function judge(mandate: Mandate, after: World, people: readonly Someone[]): void {
  const { world, actor, scope, authority } = mandate;
  if (authority === 'owner') return;
  // What an operator holds through support mode must not hide what they would gain as a plain member.
  const self = { ...actor, inSupport: false, absent: false };
  for (const person of [self, ...people.filter(({ id }) => id !== actor.id)]) {
    const theirs = (each: World) => ({
      ...each,
      assignments: each.assignments.filter(({ userId }) => userId === person.id || userId === actor.id),
    });
    const [before, later] = [theirs(world), theirs(after)];
    const locations = new Map(
      [...locationsIn(before, scope), ...locationsIn(later, scope)].map((location) => [
        location.channelId ?? location.categoryId,
        location,
      ]),
    );
    for (const moment of momentsOf([before, later], person.id, actor.id)) {
      for (const location of locations.values())
        judgeFor({ ...mandate, world: before }, later, person, location, moment);
    }
  }
}

/** Temporary admins touch no mappings or rules. */
export function refuseTemporary({ endsAt }: Mandate): void {
  if (endsAt !== undefined) throw new Objection({ kind: 'temporary' });
}

export const signature = ({ scope, actor, world, authority }: Mandate) => ({
  scope,
  by: actor.id,
  at: world.now,
  authority,
});
