import { setTimeout as sleep } from 'node:timers/promises';
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { SECOND } from '../clock.js';
import type { Core } from '../gate/core.js';
import { handled } from '../gate/schema.js';
import { shortId } from '../ids.js';
import type { Http, Web } from './web.js';

const PATIENCE = 2 * SECOND;
/** Anybody may ask whether the bot is ready, and must not be able to keep the disk busy that way. */
const PROBE_PAUSE = SECOND / 4;
/** More than an ordinary change writes, so that the last free pages of a disk do not pass for room. */
const PROBE_BYTES = 32 * 1024;

function succeedsInTime(work: Promise<unknown>): Promise<boolean> {
  const answered = work.then(
    () => true,
    () => false,
  );
  return Promise.race([answered, sleep(PATIENCE, false, { ref: false })]);
}

export const databaseAnswers = ({ database }: Core): Promise<boolean> => succeedsInTime(database.read.raw('select 1'));

/** Commits a write that leaves no row, since a full disk shows only at a commit. */
function writeProbe({ database, clock }: Core): Promise<void> {
  const id = shortId().padEnd(PROBE_BYTES);
  return database.transaction(
    async (db) => {
      await db.insert(handled).values({ id, at: clock.now() });
      await db.delete(handled).where(eq(handled.id, id));
    },
    { durable: false },
  );
}

/** Requests that come close together share a probe. The log gets the cause once for each fault. */
function watchWrites(core: Core): () => Promise<boolean> {
  let probe: Promise<void> | undefined;
  let refusing = false;
  async function tryToWrite(): Promise<void> {
    try {
      await writeProbe(core);
      if (refusing) core.log.info('The database takes writes again');
      refusing = false;
    } catch (error) {
      // Drizzle's own error quotes the probe's whole row.
      const err = error instanceof Error && error.cause ? error.cause : error;
      if (!refusing) core.log.error({ err }, 'The database takes no writes, so the bot is not ready');
      refusing = true;
      throw error;
    } finally {
      setTimeout(() => (probe = undefined), PROBE_PAUSE).unref();
    }
  }
  return () => {
    probe ??= tryToWrite();
    return succeedsInTime(probe);
  };
}

const readiness = z.object({
  status: z.enum(['ready', 'not ready']),
  database: z.enum(['up', 'down']),
  discord: z.enum(['up', 'down', 'not configured']),
});

export function healthRoutes(http: Http, { core, transports }: Web): void {
  const alive = { summary: 'The process is alive', response: { 200: z.object({ status: z.literal('ok') }) } };
  http.get('/health', { schema: alive }, () => ({ status: 'ok' as const }));

  const takesWrites = watchWrites(core);
  const ready = {
    summary: 'The database takes writes and Discord is up',
    response: { 200: readiness, 503: readiness },
  };
  http.get('/health/ready', { schema: ready }, async (_, reply) => {
    const state = (up?: boolean) => (up ? 'up' : 'down');
    const database = state((await Promise.all([databaseAnswers(core), takesWrites()])).every(Boolean));
    const discord = core.config.DISCORD_TOKEN ? state(transports.discord?.ready()) : 'not configured';
    const isReady = database === 'up' && discord !== 'down';
    return reply.code(isReady ? 200 : 503).send({ status: isReady ? 'ready' : 'not ready', database, discord });
  });
}
