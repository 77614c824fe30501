import { and, eq, like, lte, notLike, type SQL, sql } from 'drizzle-orm';
import { decide, skillWorks } from '../access/decide.js';
import { absentMember, LOCAL_PREFIX, memberAt } from '../access/directory.js';
import { prepared } from '../db/database.js';
import { callerOf } from '../gate/caller.js';
import type { Core } from '../gate/core.js';
import { reportTrouble } from '../gate/failure.js';
import { keepMistake } from '../gate/mistakes.js';
import { checkedWorkspace } from '../gate/outside-skills.js';
import { jobs } from '../gate/schema.js';
import { lockOf, workspaceOf } from '../gate/workspace.js';
import { SkillMistake } from '../sdk/errors.js';
import type { Job } from '../sdk/workspace.js';
import { backoff, CLAIM, MAX_ATTEMPTS } from './backoff.js';
import type { Transports } from './transports.js';

type Row = typeof jobs.$inferSelect;

const BATCH = 50;

/** Spares the other processes the questions to Discord that come before a job's transaction. */
async function claim({ database, clock }: Core, { id, runAt }: Row): Promise<boolean> {
  const claimed = await database.transaction(
    (db) =>
      db
        .update(jobs)
        .set({ runAt: clock.now() + CLAIM })
        .where(and(eq(jobs.id, id), eq(jobs.runAt, runAt)))
        .returning({ id: jobs.id }),
    { durable: false },
  );
  return claimed.length > 0;
}

async function runJob(
  core: Core,
  { id, name, as, payload, dueAt, serverId, spaceId, place: stored }: Row,
): Promise<void> {
  const skill = core.registry.installed.find(({ jobs }) => jobs?.some((job) => job.name === name));
  const job = skill?.jobs?.find((each) => each.name === name) as Job<unknown> | undefined;
  if (!skill || !job) throw new Error(`No skill has the job ${name}`);
  // The channel may have moved to another category, and the server to another owner.
  const place = (await core.directory.place(stored.id)) ?? stored;
  // The roles given in a deleted channel went with it, so what outlives it is judged as in a DM, under the server's rules.
  const judgedIn = spaceId === serverId ? { ...place, kind: 'dm' as const } : place;
  const member = as ? await memberAt(core.directory, place, as.userId) : absentMember('');

  await core.database.transaction(
    async (db) => {
      // Whoever deletes the row runs the job, so that exactly one process does.
      if (!(await db.delete(jobs).where(eq(jobs.id, id)).returning({ id: jobs.id })).length) return;
      const { facts, standing, catalog } = await callerOf(core, { place: judgedIn, member, via: 'typed' }, db);
      const need = as && catalog.need(as.action);
      const allowed = as
        ? need && decide(facts, standing, need).allowed
        : !facts.policy.inactive && skillWorks(facts, skill.name);
      const unchecked = workspaceOf(core, { db, place, ...facts });
      const workspace = checkedWorkspace({ core, catalog, name, language: unchecked.language }, unchecked);
      await (allowed ? job.run(payload, { ...workspace, dueAt }) : job.skip?.(payload, workspace));
    },
    { lock: lockOf(place) },
  );
}

async function retryLater(core: Core, row: Row, error: unknown): Promise<void> {
  const attempts = row.attempts + 1;
  const itself = eq(jobs.id, row.id);
  if (attempts < MAX_ATTEMPTS) {
    if (error instanceof SkillMistake) keepMistake(core, error.message);
    core.log.warn({ err: error, job: row.name, attempts }, 'A job will be run again later');
    await core.database.transaction((db) =>
      db
        .update(jobs)
        .set({ attempts, runAt: core.clock.now() + backoff(attempts) })
        .where(itself),
    );
    return;
  }
  await core.database.transaction((db) => db.delete(jobs).where(itself));
  const what = { en: `I gave up on \`${row.name}\``, nb: `Jeg ga opp \`${row.name}\`` };
  reportTrouble(core, { serverId: row.serverId, channelId: row.place.channelId, what, error });
}

const dueJobs = prepared((db) => {
  const among = (places?: SQL) =>
    db
      .select()
      .from(jobs)
      .where(and(lte(jobs.runAt, sql.placeholder('now')), places))
      .orderBy(jobs.runAt, jobs.id)
      .limit(BATCH)
      .prepare();
  const local = `${LOCAL_PREFIX}%`;
  return { all: among(), local: among(like(jobs.spaceId, local)), discord: among(notLike(jobs.spaceId, local)) };
});

/** Runs what is due in the places that this process serves. True when there may be more. */
export async function runDueJobs(core: Core, transports: Transports): Promise<boolean> {
  const served = transports.served();
  if (!served) return false;
  const due = await dueJobs(core.database.read)[served].all({ now: core.clock.now() });
  for (const row of due) {
    if (await claim(core, row)) await runJob(core, row).catch((error) => retryLater(core, row, error));
  }
  return due.length > 0;
}
