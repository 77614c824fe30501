import type { Member, Power } from './directory.js';
import {
  type Assignment,
  covers,
  isCeiling,
  isLive,
  type Location,
  type Mapping,
  type Policy,
  sameScope,
} from './policy.js';
import { atLeast, LEVELS, type Role } from './roles.js';

/** The installation's own lists of user and Discord role ids. */
export interface Listed {
  owners: readonly string[];
  admins: readonly string[];
  contributors: readonly string[];
}

/** Everything that a decision about one person in one place rests on. */
export interface Facts {
  now: number;
  listed: Listed;
  location: Location & { serverOwnerId: string | null; kind?: string };
  member: Member;
  policy: Policy;
  /** The person's own. Those of other places, and those that have ended, are passed over. */
  assignments: readonly Assignment[];
  /** When an operator's support mode for this server ends. */
  supportUntil?: number;
  blockedEverywhere?: boolean;
}

export type Source =
  | { kind: 'absent' | 'inactive' | 'dm' | 'listed owner' | 'discord owner' | 'named owner' | 'default' }
  | { kind: 'listed admin' | 'listed contributor'; id: string }
  | { kind: 'assignment'; assignment: Assignment }
  | { kind: 'mapping'; mapping: Mapping }
  | { kind: 'power'; power: Power }
  | { kind: 'support'; until: number };

export interface Standing {
  role: Role;
  source: Source;
  /** Admin or owner of the whole server. */
  serverWide: boolean;
}

const here = (role: Role, source: Source): Standing => ({ role, source, serverWide: false });
const everywhere = (role: Role, source: Source): Standing => ({ role, source, serverWide: true });

/** A server's one owner. */
export function ownerOf({ namedOwner }: Policy, discordOwnerId: string | null): string | null {
  return namedOwner?.discordOwnerId === discordOwnerId ? namedOwner.userId : discordOwnerId;
}

const NEARNESS = { channel: 4, category: 2, server: 0 };
const precedence = ({ scope, expiresAt }: Assignment) => NEARNESS[scope.kind] + (expiresAt === null ? 0 : 1);

/** A temporary role that has been made lasting must not be said to end. */
const carriesOn = (temporary: Assignment) => (each: Assignment) =>
  each.expiresAt === null && each.role === temporary.role && sameScope(each.scope, temporary.scope) && !isCeiling(each);

function nearestAssignment({ assignments, location, now }: Facts, serverWideOnly = false): Assignment | undefined {
  let nearest: Assignment | undefined;
  for (const assignment of assignments) {
    if (serverWideOnly && assignment.scope.kind !== 'server') continue;
    if (!covers(assignment.scope, location) || !isLive(assignment, now)) continue;
    if (!nearest || precedence(assignment) > precedence(nearest)) nearest = assignment;
  }
  return nearest?.expiresAt ? (assignments.find(carriesOn(nearest)) ?? nearest) : nearest;
}

const listedId = (list: readonly string[], { id, roleIds }: Member) =>
  list.find((listed) => listed === id || roleIds.includes(listed));

const heldPower = ({ policy, member }: Facts, ...powers: Power[]) =>
  policy.usesDiscordPermissions ? powers.find((power) => member.powers.includes(power)) : undefined;

function supportSource({ supportUntil: until, now }: Facts): Source | undefined {
  return until !== undefined && until > now ? { kind: 'support', until } : undefined;
}

// Lasting sources come first, so that the one that is named is also the one that holds longest.
function serverAdminSource(facts: Facts, mappings: readonly Mapping[]): Source | undefined {
  const id = listedId(facts.listed.admins, facts.member);
  if (id) return { kind: 'listed admin', id };
  const power = heldPower(facts, 'administrator', 'manageServer');
  if (power) return { kind: 'power', power };
  const mapping = mappings.find(({ role, scope }) => role === 'admin' && scope.kind === 'server');
  if (mapping) return { kind: 'mapping', mapping };
  const assignment = nearestAssignment(facts, true);
  return assignment?.role === 'admin' ? { kind: 'assignment', assignment } : supportSource(facts);
}

function fromDiscordRoles(facts: Facts, mappings: readonly Mapping[]): Standing | undefined {
  const mapping = mappings.toSorted((a, b) => LEVELS[b.role] - LEVELS[a.role])[0];
  const mapped = mapping && here(mapping.role, { kind: 'mapping', mapping });
  if (mapped && atLeast(mapped.role, 'contributor')) return mapped;
  const id = listedId(facts.listed.contributors, facts.member);
  if (id) return here('contributor', { kind: 'listed contributor', id });
  const power = heldPower(facts, 'manageChannels', 'manageRoles');
  return power ? here('contributor', { kind: 'power', power }) : mapped;
}

/** A person's role in a place, and the fact that gives it. The first match wins. */
export function resolve(facts: Facts): Standing {
  const { member, policy, location } = facts;
  if (policy.inactive) return here('guest', { kind: 'inactive' });
  if (member.absent) {
    const support = supportSource(facts);
    return support ? everywhere('admin', support) : here('guest', { kind: 'absent' });
  }
  if (location.kind === 'dm') return here('contributor', { kind: 'dm' });

  if (facts.listed.owners.includes(member.id)) return everywhere('owner', { kind: 'listed owner' });
  if (member.id === ownerOf(policy, location.serverOwnerId)) {
    return everywhere('owner', { kind: member.id === location.serverOwnerId ? 'discord owner' : 'named owner' });
  }

  const mappings = policy.mappings.filter(
    ({ scope, discordRoleId }) => covers(scope, location) && member.roleIds.includes(discordRoleId),
  );
  const serverAdmin = serverAdminSource(facts, mappings);
  if (serverAdmin) return everywhere('admin', serverAdmin);

  const assignment = nearestAssignment(facts);
  const muting = mappings.find(({ role }) => role === 'guest');
  if (muting && assignment?.role !== 'admin') return here('guest', { kind: 'mapping', mapping: muting });
  if (assignment && isCeiling(assignment)) {
    const inherited = resolve({ ...facts, assignments: facts.assignments.filter((each) => each !== assignment) });
    if (inherited.role === 'guest') return inherited;
  }
  if (assignment) return here(assignment.role, { kind: 'assignment', assignment });
  return fromDiscordRoles(facts, mappings) ?? here(policy.defaultRole, { kind: 'default' });
}

/** What is left once a person's temporary assignments have ended. Support mode does not count as temporary. */
export const lastingStanding = (facts: Facts): Standing =>
  resolve({ ...facts, assignments: facts.assignments.filter(({ expiresAt }) => expiresAt === null) });

export const isTemporaryAdmin = (facts: Facts): boolean =>
  atLeast(resolve(facts).role, 'admin') && !atLeast(lastingStanding(facts).role, 'admin');
