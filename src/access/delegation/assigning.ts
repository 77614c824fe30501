import { type Assignment, isCeiling, isLive, type Scope, sameScope } from '../policy.js';
import type { Standing } from '../resolve.js';
import { atLeast, type GivenRole } from '../roles.js';
import { judge, type Mandate } from './judge.js';
import { Objection } from './objection.js';
import { adminEnds, locationOf, momentsOf, type Someone, standIn, standingIn, type World } from './world.js';

const within = (scope: Scope, userId: string) => (each: Assignment) =>
  each.userId === userId && sameScope(each.scope, scope);

const isServerAdmin = ({ scope, role }: Assignment) => scope.kind === 'server' && role === 'admin';

function without(world: World, goes: (assignment: Assignment) => boolean): World {
  return { ...world, assignments: world.assignments.filter((each) => !goes(each)) };
}

/** Lays an assignment in its scope. A lasting one also clears the temporary one that would hide it. */
function withAssignment(world: World, made: Assignment): World {
  const inScope = within(made.scope, made.userId);
  const gives = (old: Assignment) =>
    made.expiresAt === null ? old.expiresAt === null || old.role !== made.role : old.expiresAt !== null;
  const { assignments } = without(world, (old) => inScope(old) && gives(old));
  return { ...world, assignments: [...assignments, made] };
}

/** Whether a person has been given a lasting role in this very scope, which is theirs whatever they inherit. */
const holdsInOwnRight = ({ assignments }: World, scope: Scope, userId: string, role: GivenRole) =>
  assignments
    .filter(within(scope, userId))
    .some((each) => each.expiresAt === null && !isCeiling(each) && atLeast(each.role, role));

/** Someone who lowers a role that is their own is not named as its maker, which would turn it into a ceiling. */
const makerOf = (world: World, scope: Scope, userId: string, actorId: string) =>
  actorId === userId && holdsInOwnRight(world, scope, userId, 'member') ? null : actorId;

/** Ends or shortens what temporary admins have granted, where their own role has been ended or shortened. */
function withSponsorsChecked(world: World): World {
  for (const grant of world.assignments) {
    if (!grant.sponsorId || grant.expiresAt === null || !isLive(grant, world.now)) continue;
    const endsAt = adminEnds(world, standIn(world, grant.sponsorId), grant.scope);
    if (endsAt === undefined || endsAt >= grant.expiresAt) continue;
    const rest = without(world, (each) => each === grant);
    return withSponsorsChecked(endsAt > world.now ? withAssignment(rest, { ...grant, expiresAt: endsAt }) : rest);
  }
  return world;
}

/** Sponsors are known here by their assignments alone, so only the person changed can set a fall going. */
function settled(before: World, after: World, userId: string): World {
  return before.assignments.some(({ sponsorId }) => sponsorId === userId) ? withSponsorsChecked(after) : after;
}

function judged(mandate: Mandate, after: World, person: Someone): World {
  const { world, authority } = mandate;
  const touched = [...world.assignments, ...after.assignments].filter(
    (each) => !(world.assignments.includes(each) && after.assignments.includes(each)) && isLive(each, world.now),
  );
  // Also where Discord makes them a server admin anyway: the assignment would outlast that.
  if (authority !== 'owner' && touched.some(isServerAdmin)) throw new Objection({ kind: 'only owner' });
  judge(mandate, after, [person]);
  return settled(world, after, person.id);
}

function standingOfChangeable({ world, scope }: Mandate, person: Someone): Standing {
  const standing = standingIn(world, person, locationOf(world, scope));
  if (standing.role === 'owner') throw new Objection({ kind: 'owner untouchable' });
  return standing;
}

function refuseOverruled(after: World, person: Someone, scope: Scope, role: GivenRole): void {
  const standing = standingIn(after, person, locationOf(after, scope));
  if (standing.role !== role) throw new Objection({ kind: 'overruled', standing });
}

export function assign(mandate: Mandate, person: Someone, role: GivenRole, until?: number): World {
  const { world, actor, scope, endsAt } = mandate;
  const standing = standingOfChangeable(mandate, person);
  if (person.id === actor.id && (actor.inSupport || atLeast(role, standing.role)))
    throw new Objection({ kind: 'self' });

  const ends = [until, endsAt].filter((end) => end !== undefined);
  const expiresAt = ends.length ? Math.min(...ends) : null;
  // It would outlast the Discord role, or the wider assignment, that they hold today.
  if (person.id === actor.id && role === 'contributor' && !holdsInOwnRight(world, scope, person.id, role))
    throw new Objection({ kind: 'self' });
  const same = world.assignments
    .filter((old) => within(scope, person.id)(old) && !isCeiling(old))
    .find((old) => old.role === role && isLive(old, world.now) && (old.expiresAt === null) === (expiresAt === null));
  if (same?.expiresAt === expiresAt && standing.role === role) throw new Objection({ kind: 'already', standing });

  const sponsorId = endsAt === undefined ? null : actor.id;
  // Extending somebody's role does not make the actor its maker.
  const by = same ? same.by : makerOf(world, scope, person.id, actor.id);
  const after = withAssignment(world, { scope, userId: person.id, role, by, at: world.now, expiresAt, sponsorId });
  refuseOverruled(after, person, scope, role);
  return judged(mandate, after, person);
}

/** Makes someone a member in a scope for as long as that raises them at no moment. */
function lowered(world: World, person: Someone, scope: Scope, actorId: string): World {
  const location = locationOf(world, scope);
  const standing = standingIn(world, person, location);
  if (!atLeast(standing.role, 'contributor')) throw new Objection({ kind: 'already', standing });
  const expiresAt =
    momentsOf([world], person.id).find((moment) => standingIn(world, person, location, moment).role === 'guest') ??
    null;
  const higher = (old: Assignment) => within(scope, person.id)(old) && atLeast(old.role, 'contributor');
  const by = makerOf(world, scope, person.id, actorId);
  const made = { scope, userId: person.id, role: 'member' as const, by, at: world.now, expiresAt, sponsorId: null };
  const after = withAssignment(without(world, higher), made);
  // An admin who holds a muting Discord role falls further, to guest, and that is still a demotion.
  if (standingIn(after, person, location).role !== 'guest') refuseOverruled(after, person, scope, 'member');
  return after;
}

export function demote(mandate: Mandate, person: Someone): World {
  standingOfChangeable(mandate, person);
  return judged(mandate, lowered(mandate.world, person, mandate.scope, mandate.actor.id), person);
}

export function unset(mandate: Mandate, person: Someone): World {
  const { world, scope } = mandate;
  standingOfChangeable(mandate, person);
  const theirs = within(scope, person.id);
  if (!world.assignments.some((each) => theirs(each) && isLive(each, world.now)))
    throw new Objection({ kind: 'nothing to remove' });
  return judged(mandate, without(world, theirs), person);
}

/** Needs no authority, since it only ever lowers. A server admin by assignment gives that up too. */
export function stepDown(world: World, person: Someone, scope: Scope): World {
  const standing = standingIn(world, person, locationOf(world, scope));
  if (standing.role === 'owner') throw new Objection({ kind: 'owner untouchable' });
  const { source } = standing;
  const from = source.kind === 'assignment' && isServerAdmin(source.assignment) ? source.assignment.scope : undefined;
  let after = from ? lowered(world, person, from, person.id) : world;
  if (!from || atLeast(standingIn(after, person, locationOf(after, scope)).role, 'contributor')) {
    after = lowered(after, person, scope, person.id);
  }
  return settled(world, after, person.id);
}
