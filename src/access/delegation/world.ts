import type { Member, Server } from '../directory.js';
import { type Assignment, type Authority, covers, type Location, type Policy, type Scope } from '../policy.js';
import { type Facts, type Listed, resolve, type Standing } from '../resolve.js';
import { atLeast } from '../roles.js';

/** A server's access as it stands, or as a change would leave it. */
export interface World {
  now: number;
  listed: Listed;
  server: Server;
  policy: Policy;
  /** All those of everybody whom the change concerns. */
  assignments: readonly Assignment[];
}

/** Somebody whose access is looked at: a real member, or a stand-in for all who hold certain Discord roles. */
export interface Someone extends Member {
  inSupport?: boolean;
}

export function standIn({ server }: World, id: string, roleIds: readonly string[] = []): Someone {
  const held = [server.id, ...roleIds];
  return {
    id,
    name: id,
    roleIds: held,
    powers: server.roles.flatMap((role) => (held.includes(role.id) ? role.powers : [])),
  };
}

export function factsIn(world: World, member: Someone, location: Location, now = world.now): Facts {
  return {
    now,
    listed: world.listed,
    location: { ...location, serverOwnerId: world.server.ownerId },
    member,
    policy: world.policy,
    assignments: world.assignments.filter(({ userId }) => userId === member.id),
    // Support mode ends, but what is repaired in it is meant to last.
    supportUntil: member.inSupport ? Number.POSITIVE_INFINITY : undefined,
  };
}

export const standingIn = (...where: Parameters<typeof factsIn>): Standing => resolve(factsIn(...where));

export function locationOf({ server }: World, { kind, id }: Scope): Location {
  if (kind !== 'channel') return { serverId: server.id, categoryId: kind === 'category' ? id : null, channelId: null };
  return {
    serverId: server.id,
    categoryId: server.channels.find((each) => each.id === id)?.categoryId ?? null,
    channelId: id,
  };
}

/** The scope as a whole, and each place within it that has something of its own. The rest follow the whole. */
export function locationsIn(world: World, scope: Scope): Location[] {
  const { policy, assignments } = world;
  const scopes = [scope, ...[...policy.rules, ...policy.mappings, ...assignments].map((each) => each.scope)];
  const distinct = new Map(scopes.map((each) => [`${each.kind} ${each.id}`, each]));
  return [...distinct.values()].map((each) => locationOf(world, each)).filter((location) => covers(scope, location));
}

/** Now, and each later moment at which one of these people's assignments ends. */
export function momentsOf(worlds: readonly [World, ...World[]], ...userIds: string[]): number[] {
  const { now } = worlds[0];
  const ends = worlds.flatMap(({ assignments }) =>
    assignments.flatMap((each) => (userIds.includes(each.userId) && each.expiresAt) || []),
  );
  return [now, ...new Set(ends.filter((end) => end > now))].sort((a, b) => a - b);
}

export function authorityOf({ role, serverWide }: Standing): Authority {
  if (role === 'owner') return 'owner';
  return serverWide ? 'server admin' : 'channel admin';
}

/** The first moment at which someone is not admin throughout a scope; undefined when it never comes. */
export function adminEnds(world: World, person: Someone, scope: Scope): number | undefined {
  const locations = locationsIn(world, scope);
  return momentsOf([world], person.id).find((moment) =>
    locations.some((location) => !atLeast(standingIn(world, person, location, moment).role, 'admin')),
  );
}
