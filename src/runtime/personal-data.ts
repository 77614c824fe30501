import { isDeepStrictEqual } from 'node:util';
import { and, eq, inArray, isNotNull, isNull, ne, notInArray, or, type SQLWrapper, sql } from 'drizzle-orm';
import { assignmentsOf, removeAssignment } from '../access/assignments.js';
import { profileOf } from '../access/people.js';
import type { Assignment, Scope } from '../access/policy.js';
import { people, policies, scopedRoles } from '../access/schema.js';
import type { Db } from '../db/database.js';
import { audit, jobs, outbox, storedButtons } from '../gate/schema.js';
import type { Context, Records } from '../sdk/types.js';

const iso = (ms: number | null) => (ms === null ? null : new Date(ms).toISOString());

/** Whether a JSON column has the id as a whole value, or in a mention. */
const names = (column: SQLWrapper, userId: string) =>
  or(sql`${column} like ${`%"${userId}"%`}`, sql`${column} like ${`%<@${userId}>%`}`);

const auditedAs = (userId: string) => or(eq(audit.userId, userId), eq(audit.askerId, userId));

async function rulesAbout(db: Db, userId: string): Promise<object[]> {
  const rows = await db.select().from(policies).where(names(policies.policy, userId));
  return rows.flatMap(({ serverId, policy }) =>
    policy.rules
      .filter((rule) => 'subject' in rule && rule.subject.kind === 'user' && rule.subject.id === userId)
      .map(({ kind, target, scope, at }) => ({ serverId, kind, target, scope, at: iso(at) })),
  );
}

async function coreRecords(db: Db, userId: string): Promise<Records> {
  const profile = await profileOf(db, userId);
  const assignments = await assignmentsOf(db, userId);
  const { at, serverId, channelId, action, via, roleHeld, outcome } = audit;
  // Without the details, which may tell of a channel that the person can no longer see.
  const audited = await db
    .select({ at, serverId, channelId, action, via, roleHeld, outcome })
    .from(audit)
    .where(auditedAs(userId))
    .orderBy(audit.id);
  const waiting = await db.select().from(storedButtons).where(eq(storedButtons.userId, userId));
  const scheduled = await db.select().from(jobs).where(names(jobs.as, userId)).orderBy(jobs.id);
  return {
    profile: profile ? [profile] : [],
    roles: assignments.map(({ scope, role, by, at, expiresAt }) => ({
      scope,
      role,
      by,
      at: iso(at),
      until: iso(expiresAt),
    })),
    rules: await rulesAbout(db, userId),
    audit: audited.map((row) => ({ ...row, at: iso(row.at) })),
    buttons: waiting.map(({ call, expiresAt }) => ({ action: call.action, input: call.input, until: iso(expiresAt) })),
    scheduled: scheduled.map(({ name, payload, dueAt }) => ({ name, payload, at: iso(dueAt) })),
  };
}

/** Kinds without rows are left out, and two skills' records of one name are joined. */
function merged(all: readonly (Records | undefined)[]): Records {
  const records: Record<string, object[]> = {};
  for (const [kind, rows] of all.flatMap((each) => Object.entries(each ?? {}))) {
    if (rows.length) records[kind] = [...(records[kind] ?? []), ...rows];
  }
  return records;
}

/** All that is stored about the asker, in every server. */
export async function dataOfPerson({ db, dataHooks, asker }: Context): Promise<Records> {
  const ofSkills = dataHooks.map((hooks) => hooks.ofPerson?.(db, asker.id));
  return merged(await Promise.all([coreRecords(db, asker.id), ...ofSkills]));
}

/** All that was made in this channel, DM or private thread, with personal data apart. */
export async function dataOfSpace({ db, dataHooks, place }: Context): Promise<{ shared: Records; personal: Records }> {
  const found = await Promise.all(dataHooks.map((hooks) => hooks.ofSpace?.(db, place.spaceId)));
  const personalKinds = dataHooks.flatMap(({ personal = [] }) => personal);
  const kinds = Object.entries(merged(found));
  return {
    shared: Object.fromEntries(kinds.filter(([kind]) => !personalKinds.includes(kind))),
    personal: Object.fromEntries(kinds.filter(([kind]) => personalKinds.includes(kind))),
  };
}

async function serverOfScope({ kind, id }: Scope, { directory, db }: Context): Promise<string | null | undefined> {
  if (kind === 'channel') return (await directory.place(id))?.serverId;
  return (await db.select().from(scopedRoles).where(eq(scopedRoles.scopeId, id)).limit(1).get())?.serverId;
}

async function couldHoldDown({ role, scope }: Assignment, ctx: Context): Promise<boolean> {
  if (role !== 'contributor') return role !== 'admin';
  const serverId = await serverOfScope(scope, ctx);
  if (!serverId) return true;
  // Of all that an assignment overrides, only such a mapping gives more than contributor.
  const { mappings } = await ctx.access.policy(ctx.db, serverId);
  return mappings.some((mapping) => mapping.role === 'admin' && mapping.scope.kind !== 'server');
}

/** The asker's assignments without which they can hold nothing higher, whatever Discord roles they get. For `gather`. */
export async function rolesToGiveUp(ctx: Context): Promise<Assignment[]> {
  const givenUp: Assignment[] = [];
  for (const assignment of await assignmentsOf(ctx.db, ctx.asker.id)) {
    if (!(await couldHoldDown(assignment, ctx))) givenUp.push(assignment);
  }
  return givenUp;
}

async function giveUp(roles: readonly Assignment[], { db, asker }: Context): Promise<void> {
  // What a temporary admin granted ends with their own role, so that role is left to run out, with all that hides it.
  const sponsors = await db.select().from(scopedRoles).where(eq(scopedRoles.sponsorId, asker.id)).limit(1).get();
  for (const held of await assignmentsOf(db, asker.id)) {
    if (sponsors && (held.role !== 'admin' || held.expiresAt !== null)) continue;
    if (roles.some((role) => isDeepStrictEqual(role, held))) await removeAssignment(db, held);
  }
}

/** Everyday use goes. Refusals, and what was done to others, stay without any words, so that nobody wipes their trail. */
async function forgetAudit({ db, catalog, asker }: Context): Promise<void> {
  const everyday = catalog.actions
    .filter(
      ({ effect, permission }) =>
        (effect === 'reads' || effect === 'changes') && !/^(admin|owner|config):/.test(permission),
    )
    .map(({ name }) => name);
  const routine = and(
    inArray(audit.action, [...everyday, 'chat']),
    ne(audit.outcome, 'refused'),
    eq(audit.support, false),
  );
  await db.delete(audit).where(and(eq(audit.userId, asker.id), routine));
  const accessChanges = catalog.actions.filter(({ effect }) => effect === 'changes access').map(({ name }) => name);
  const theirs = or(auditedAs(asker.id), names(audit.detail, asker.id));
  await db
    .update(audit)
    .set({ detail: null })
    .where(and(isNotNull(audit.detail), notInArray(audit.action, accessChanges), theirs));
}

/** Erases the asker everywhere. Blocks, rules and assignments that lower them stay. */
export async function forgetPerson(roles: readonly Assignment[], ctx: Context): Promise<void> {
  const { db } = ctx;
  const userId = ctx.asker.id;
  // First, so that what the skills then send, such as an event's card without them, is kept.
  const forThemAlone = sql`${outbox.message} like ${`%"pings":["${userId}"]%`}`;
  await db.delete(outbox).where(or(eq(outbox.lane, userId), forThemAlone));
  for (const hooks of ctx.dataHooks) await hooks.forget?.(userId, ctx);
  await giveUp(roles, ctx);
  await forgetAudit(ctx);
  await db.delete(storedButtons).where(eq(storedButtons.userId, userId));
  // A place names a person only when it is their DM.
  await db.delete(jobs).where(or(names(jobs.as, userId), names(jobs.place, userId)));
  const profile = eq(people.userId, userId);
  await db.update(people).set({ language: null, zone: null }).where(profile);
  await db.delete(people).where(and(profile, isNull(people.blockedAt), isNull(people.operatorSince)));
}
