import { onTestFinished } from 'vitest';
import { openDatabase } from '../../src/db/open.js';
import { createLog } from '../../src/log.js';
import { runSql } from './postgres.js';
import { openStage, type Stage, until } from './stage.js';
import { signIn } from './visitor.js';

/** Two bots on one database: `stage` has the choir's shard, and `twin` the chess club's. */
export async function openTwins({ env = {}, ...options }: Parameters<typeof openStage>[0] = {}) {
  const sharded = { SHARD_COUNT: '2', SHARD_IDS: '0', ...env };
  const stage = await openStage({ signIn: true, ...options, start: false, env: sharded });
  const twin = await stage.twin({ SHARD_IDS: '1' });
  await Promise.all([stage.start(), twin.start()]);
  return {
    stage,
    twin,
    idle: async () => {
      for (const bot of [stage, twin, stage]) await bot.idle();
    },
    /** Signs in at the first bot, and sends what follows to the second, as a load balancer may. */
    visitTwin: async (person: string) => Object.assign(await signIn(stage, person), { stage: twin }),
  };
}

/** A connection of the test's own to a stage's database. */
export async function connectTo({ env }: Stage) {
  const database = await openDatabase(env.DATABASE_URL, createLog({}));
  onTestFinished(() => database.close());
  return database;
}

/** Opens a transaction that does `work` and stays open until the returned function is called. */
export async function holdTransaction(stage: Stage, work, options?) {
  const database = await connectTo(stage);
  return new Promise<() => Promise<unknown>>((held, failed) => {
    const ended = database.transaction(async (db) => {
      await work(db);
      await new Promise<void>((release) =>
        held(() => {
          release();
          return ended;
        }),
      );
    }, options);
    ended.catch(failed);
  });
}

/** Resolves once so many of PostgreSQL's connections wait for a lock. */
export function waitingForLocks({ env }: Stage, count: number) {
  const waiting = `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
  return until(async () => (await runSql(env.DATABASE_URL, waiting)).length >= count, `${count} to wait for a lock`);
}
