import { z } from 'zod';
import { findAssignments } from '../access/assignments.js';
import { type Member, memberAt } from '../access/directory.js';
import { type Assignment, DEFAULT_POLICY, type Location } from '../access/policy.js';
import { type Facts, resolve } from '../access/resolve.js';
import { atLeast, LEVELS, ROLES } from '../access/roles.js';
import { toSeconds } from '../clock.js';
import { settleOwner } from '../gate/owner.js';
import { permissionsOf } from '../registry/permitted.js';
import { snowflake } from '../sdk/route.js';
import type { Http, Web } from './web.js';

const role = z.enum(ROLES);
const permissions = z.array(z.string());
const known = z.literal(false).optional().describe('Present for a channel that the bot has never seen');
const seconds = z.number().nullable().describe('Unix seconds');

const table = {
  summary: 'The roles and their permissions',
  response: { 200: z.object({ roles: z.array(z.object({ role, level: z.number(), permissions })) }) },
};

const ofPerson = {
  summary: 'What chat would decide now about a person in a channel',
  params: z.object({ userId: snowflake, channelId: snowflake }),
  response: {
    200: z.object({ userId: snowflake, channelId: snowflake, role, isOwner: z.boolean(), permissions, known }),
  },
};

const assignment = z.object({
  userId: z.string(),
  role,
  assignedBy: z.string().nullable(),
  assignedAt: seconds,
  expiresAt: seconds,
  inheritedFrom: z.enum(['category', 'server']).optional(),
});

const ofChannel = {
  summary: 'The assignments in force in a channel',
  params: z.object({ channelId: snowflake }),
  response: { 200: z.object({ channelId: snowflake, roles: z.array(assignment), known }) },
};

const unseen = (channelId: string): Facts['location'] => ({
  channelId,
  categoryId: null,
  serverId: null,
  serverOwnerId: null,
});

const withoutDiscordRoles = (id: string): Member => ({ id, name: id, roleIds: [], powers: [] });

/** For each person, the one assignment that `resolve` would go by. */
function inForce(stored: readonly Assignment[], location: Location, now: number): Assignment[] {
  const byPerson = new Map<string, Assignment[]>();
  for (const each of stored) byPerson.set(each.userId, [...(byPerson.get(each.userId) ?? []), each]);
  const listed = { owners: [], admins: [], contributors: [] };
  const shared = {
    now,
    listed,
    location: { ...location, kind: 'channel', serverOwnerId: null },
    policy: DEFAULT_POLICY,
  };
  return [...byPerson].flatMap(([userId, assignments]) => {
    const { source } = resolve({ ...shared, member: withoutDiscordRoles(userId), assignments });
    return source.kind === 'assignment' ? [source.assignment] : [];
  });
}

export function permissionRoutes(http: Http, { core }: Web): void {
  const { access, directory, database, registry } = core;

  http.get('/api/permissions', { schema: table }, () => {
    const needs = [...registry.common.permissions.values()];
    return {
      roles: ROLES.map((role) => ({
        role,
        level: LEVELS[role],
        permissions: needs.filter(({ least }) => atLeast(role, least)).map(({ permission }) => permission),
      })),
    };
  });

  http.get('/api/permissions/:userId/:channelId', { schema: ofPerson }, async ({ params: { userId, channelId } }) => {
    const place = await directory.place(channelId);
    const location = place ?? unseen(channelId);
    const member = place ? await memberAt(directory, place, userId) : withoutDiscordRoles(userId);
    let facts = await access.facts(database.busyRead, location, member);
    if (facts.policy.namedOwner && (await settleOwner(core, facts))) {
      facts = await access.facts(database.read, location, member);
    }
    const standing = resolve(facts);
    return {
      userId,
      channelId,
      role: standing.role,
      isOwner: standing.role === 'owner',
      permissions: permissionsOf({ facts, standing, catalog: registry.catalogFor(location.serverId, facts.policy) }),
      known: place ? undefined : (false as const),
    };
  });

  http.get('/api/permissions/channels/:channelId', { schema: ofChannel }, async ({ params: { channelId } }) => {
    const place = await directory.place(channelId);
    const location = place ?? unseen(channelId);
    const scopeIds = [location.channelId, location.categoryId, location.serverId].filter((id) => id !== null);
    const stored = await findAssignments(database.read, { scopeIds });
    const roles = inForce(stored, location, core.clock.now())
      .sort((a, b) => LEVELS[b.role] - LEVELS[a.role] || a.userId.localeCompare(b.userId))
      .map(({ userId, role, by, at, expiresAt, scope }) => ({
        userId,
        role,
        assignedBy: by,
        assignedAt: at && toSeconds(at),
        expiresAt: expiresAt && toSeconds(expiresAt),
        inheritedFrom: scope.kind === 'channel' ? undefined : scope.kind,
      }));
    return { channelId, roles, known: place ? undefined : (false as const) };
  });
}
