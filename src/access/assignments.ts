import { and, eq, inArray, isNotNull, isNull } from 'drizzle-orm';
import { SECOND, toSeconds } from '../clock.js';
import { batches, type Db } from '../db/database.js';
import { shortId } from '../ids.js';
import type { Assignment } from './policy.js';
import { type GivenRole, isRole } from './roles.js';
import { channelUserRoles, scopedRoles } from './schema.js';

/** Other programs write this column too. What is not a role that can be given grants nothing. */
export const storedRole = (name: string): GivenRole => (isRole(name) && name !== 'owner' ? name : 'guest');

const fromChannelRow = (row: typeof channelUserRoles.$inferSelect): Assignment => ({
  scope: { kind: 'channel', id: row.channelId },
  userId: row.userId,
  role: storedRole(row.role),
  by: row.assignedBy,
  at: row.assignedAt === null ? null : row.assignedAt * SECOND,
  expiresAt: null,
  sponsorId: null,
});

const fromScopedRow = (row: typeof scopedRoles.$inferSelect): Assignment => ({
  scope: { kind: row.scopeKind, id: row.scopeId },
  userId: row.userId,
  role: row.role,
  by: row.assignedBy,
  at: row.assignedAt,
  expiresAt: row.expiresAt,
  sponsorId: row.sponsorId,
});

export interface AssignmentFilter {
  /** The ids of the channels, categories and server to look in. */
  scopeIds: readonly string[];
  userIds?: readonly string[];
  role?: GivenRole;
}

/** Stored assignments, also those that have ended or lie under a temporary one. */
export async function findAssignments(db: Db, { scopeIds, userIds, role }: AssignmentFilter): Promise<Assignment[]> {
  const found: Assignment[][] = [];
  const narrowed = (table: typeof channelUserRoles | typeof scopedRoles) =>
    and(userIds && inArray(table.userId, userIds), role && eq(table.role, role));
  for (const ids of batches([...new Set(scopeIds)], 600)) {
    const lasting = await db
      .select()
      .from(channelUserRoles)
      .where(and(inArray(channelUserRoles.channelId, ids), narrowed(channelUserRoles)));
    const scoped = await db
      .select()
      .from(scopedRoles)
      .where(and(inArray(scopedRoles.scopeId, ids), narrowed(scopedRoles)));
    found.push(lasting.map(fromChannelRow), scoped.map(fromScopedRow));
  }
  return found.flat();
}

/** A person's assignments in every server. */
export async function assignmentsOf(db: Db, userId: string): Promise<Assignment[]> {
  const lasting = await db.select().from(channelUserRoles).where(eq(channelUserRoles.userId, userId));
  const scoped = await db.select().from(scopedRoles).where(eq(scopedRoles.userId, userId));
  return [...lasting.map(fromChannelRow), ...scoped.map(fromScopedRow)];
}

const isLastingInChannel = ({ scope, expiresAt }: Assignment) => scope.kind === 'channel' && expiresAt === null;

export async function removeAssignment(db: Db, assignment: Assignment): Promise<void> {
  const { scope, userId, expiresAt } = assignment;
  if (isLastingInChannel(assignment)) {
    await db
      .delete(channelUserRoles)
      .where(and(eq(channelUserRoles.channelId, scope.id), eq(channelUserRoles.userId, userId)));
    return;
  }
  const sameLayer = (expiresAt === null ? isNull : isNotNull)(scopedRoles.expiresAt);
  await db
    .delete(scopedRoles)
    .where(
      and(
        eq(scopedRoles.scopeKind, scope.kind),
        eq(scopedRoles.scopeId, scope.id),
        eq(scopedRoles.userId, userId),
        sameLayer,
      ),
    );
}

/** A person has at most one lasting and one temporary assignment in a scope; this replaces its like. */
export async function saveAssignment(db: Db, serverId: string, assignment: Assignment): Promise<void> {
  const { scope, userId, role, by, at, expiresAt, sponsorId } = assignment;
  await removeAssignment(db, assignment);
  const row = { id: shortId() + shortId(), userId, role, assignedBy: by };
  if (isLastingInChannel(assignment)) {
    await db.insert(channelUserRoles).values({ ...row, channelId: scope.id, assignedAt: at && toSeconds(at) });
    return;
  }
  await db
    .insert(scopedRoles)
    .values({ ...row, serverId, scopeKind: scope.kind, scopeId: scope.id, assignedAt: at, expiresAt, sponsorId });
}

export async function removeAssignmentsIn(db: Db, scopeIds: readonly string[]): Promise<void> {
  for (const ids of batches(scopeIds)) {
    await db.delete(channelUserRoles).where(inArray(channelUserRoles.channelId, ids));
    await db.delete(scopedRoles).where(inArray(scopedRoles.scopeId, ids));
  }
}

/** A server's assignments that end with a temporary admin's own role. */
export async function sponsoredAssignments(db: Db, serverId: string): Promise<Assignment[]> {
  const rows = await db
    .select()
    .from(scopedRoles)
    .where(and(eq(scopedRoles.serverId, serverId), isNotNull(scopedRoles.sponsorId)));
  return rows.map(fromScopedRow);
}
