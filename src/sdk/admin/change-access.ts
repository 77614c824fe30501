import { findAssignments, removeAssignment, saveAssignment, sponsoredAssignments } from '../../access/assignments.js';
import { type AccessChange, applyChange } from '../../access/delegation/change.js';
import { Objection } from '../../access/delegation/objection.js';
import type { World } from '../../access/delegation/world.js';
import type { Server } from '../../access/directory.js';
import type { Context } from '../types.js';
import { problemOf } from './objections.js';

/** A change, with the server as Discord showed it just before. */
export type Intended = AccessChange & { server: Server };

export const scopeIdsOf = (server: Server): string[] => [server.id, ...server.channels.map(({ id }) => id)];

async function concerned({ db, actor }: Context, change: Intended): Promise<string[]> {
  if ('person' in change || change.kind === 'step down') {
    const sponsored = await sponsoredAssignments(db, change.server.id);
    const person = 'person' in change ? change.person : actor;
    return [person.id, ...sponsored.flatMap(({ userId, sponsorId }) => [userId, sponsorId ?? userId])];
  }
  const admins = await findAssignments(db, { scopeIds: scopeIdsOf(change.server), role: 'admin' });
  return [...admins.map(({ userId }) => userId), ...('people' in change ? change.people.map(({ id }) => id) : [])];
}

async function outcomeOf(change: Intended, ctx: Context): Promise<{ before: World; after: World }> {
  const { db, now, policy, facts, actor, standing, place } = ctx;
  const { server } = change;
  const userIds = [...new Set([actor.id, ...(await concerned(ctx, change))])];
  const assignments = await findAssignments(db, { scopeIds: [place.channelId, ...scopeIdsOf(server)], userIds });
  const before = { now, listed: facts.listed, server, policy, assignments };
  try {
    const inSupport = standing.source.kind === 'support';
    return { before, after: applyChange(before, { ...actor, inSupport }, change, ctx.catalog.needs()) };
  } catch (error) {
    throw error instanceof Objection ? problemOf(error.grounds) : error;
  }
}

/** For an action's `check`: throws a `Problem` when the change may not be made, or would do nothing. */
export async function review(change: Intended, ctx: Context): Promise<void> {
  await outcomeOf(change, ctx);
}

/** Reviews a change and stores it. */
export async function changeAccess(change: Intended, ctx: Context): Promise<{ before: World; after: World }> {
  const { before, after } = await outcomeOf(change, ctx);
  const { db } = ctx;
  for (const old of before.assignments) if (!after.assignments.includes(old)) await removeAssignment(db, old);
  for (const made of after.assignments)
    if (!before.assignments.includes(made)) await saveAssignment(db, change.server.id, made);
  await ctx.access.changePolicy(db, change.server.id, () => after.policy);
  return { before, after };
}
